/** The execution at hand: its events, who read from whom, and the order of the writes to each location. Internal. */
@NullMarked
package dev.reftorture.explorer.graph;

import org.jspecify.annotations.NullMarked;
