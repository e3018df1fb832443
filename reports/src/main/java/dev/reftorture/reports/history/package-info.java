/** Follows each cell over many nights, to tell a new failure from an old, a flaky or a fixed one. Internal. */
@NullMarked
package dev.reftorture.reports.history;

import org.jspecify.annotations.NullMarked;
