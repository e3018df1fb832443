/** Decides which cells a run has. Internal. */
@NullMarked
package dev.reftorture.harness.plan;

import org.jspecify.annotations.NullMarked;
