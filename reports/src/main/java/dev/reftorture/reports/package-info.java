/** Writes an output folder from results. Internal. */
@NullMarked
package dev.reftorture.reports;

import org.jspecify.annotations.NullMarked;
