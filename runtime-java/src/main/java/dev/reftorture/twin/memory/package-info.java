/** The memories that the twin runs on outside the explorer. Internal. */
@NullMarked
package dev.reftorture.twin.memory;

import org.jspecify.annotations.NullMarked;
