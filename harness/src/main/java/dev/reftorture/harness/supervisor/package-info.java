/** The parent's side of the pipeline: child JVMs, time, signals, crashes and saving. Internal. */
@NullMarked
package dev.reftorture.harness.supervisor;

import org.jspecify.annotations.NullMarked;
