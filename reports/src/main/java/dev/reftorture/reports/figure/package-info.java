/** Lays out the charts and execution graphs as plain shapes. Internal. */
@NullMarked
package dev.reftorture.reports.figure;

import org.jspecify.annotations.NullMarked;
