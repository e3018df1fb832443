/** Reads and writes {@code results.json}. Internal. */
@NullMarked
package dev.reftorture.reports.json;

import org.jspecify.annotations.NullMarked;
