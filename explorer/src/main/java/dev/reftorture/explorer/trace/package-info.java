/** Puts a failing execution into words: which events to show, in which order, and what to call things. Internal. */
@NullMarked
package dev.reftorture.explorer.trace;

import org.jspecify.annotations.NullMarked;
