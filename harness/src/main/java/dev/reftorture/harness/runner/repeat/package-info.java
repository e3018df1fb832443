/** Runs a whole program many times on real threads. */
@NullMarked
package dev.reftorture.harness.runner.repeat;

import org.jspecify.annotations.NullMarked;
