/**
 * Turns code into trees. A thread is a function from the values that it has read to its next operation: it is run again
 * to learn one more, from its start or from a checkpoint, and the answers are kept. Internal.
 */
@NullMarked
package dev.reftorture.explorer.source;

import org.jspecify.annotations.NullMarked;
