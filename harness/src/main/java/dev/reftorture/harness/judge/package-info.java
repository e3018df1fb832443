/** Turns findings into verdicts. It is the one place that decides when a pass counts. Internal. */
@NullMarked
package dev.reftorture.harness.judge;

import org.jspecify.annotations.NullMarked;
