/** Joins the results of several runs, and compares them with a baseline. Internal. */
@NullMarked
package dev.reftorture.reports.merge;

import org.jspecify.annotations.NullMarked;
