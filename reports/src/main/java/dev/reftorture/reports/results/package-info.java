/** The records of {@code results.json}, and what their verdicts add up to. Internal. */
@NullMarked
package dev.reftorture.reports.results;

import org.jspecify.annotations.NullMarked;
