/** The Ori runtime and its twin as subjects of each engine, with the scenario classes that run on them. Internal. */
@NullMarked
package dev.reftorture.harness.builtin;

import org.jspecify.annotations.NullMarked;
