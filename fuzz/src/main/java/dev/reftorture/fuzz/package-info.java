/** Jazzer's targets. Whatever one throws is a finding. {@code scripts/fuzz} runs them. */
@NullMarked
package dev.reftorture.fuzz;

import org.jspecify.annotations.NullMarked;
