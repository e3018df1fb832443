/** Runs one cell under one engine, inside a fork. Internal. */
@NullMarked
package dev.reftorture.harness.engine;

import org.jspecify.annotations.NullMarked;
