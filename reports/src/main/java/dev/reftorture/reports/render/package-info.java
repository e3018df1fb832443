/** The text of each file in a report. Whatever came from a user stays text in all of them. Internal. */
@NullMarked
package dev.reftorture.reports.render;

import org.jspecify.annotations.NullMarked;
