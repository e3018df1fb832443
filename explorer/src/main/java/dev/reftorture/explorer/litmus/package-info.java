/** Reads C programs in herd7's litmus format, explores them, and prints herd7's output format. Internal. */
@NullMarked
package dev.reftorture.explorer.litmus;

import org.jspecify.annotations.NullMarked;
