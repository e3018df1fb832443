/** Reads and writes {@code results.json} and {@code digest.json}. Internal. */
@NullMarked
package dev.reftorture.reports.json;

import org.jspecify.annotations.NullMarked;
