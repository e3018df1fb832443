/** Puts files on disk so that a reader never meets half of one. Internal. */
@NullMarked
package dev.reftorture.reports.io;

import org.jspecify.annotations.NullMarked;
