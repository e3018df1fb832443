/** Runs work in a child JVM, so that a crash or a hang costs one result and not the run. Internal. */
@NullMarked
package dev.reftorture.harness.fork;

import org.jspecify.annotations.NullMarked;
