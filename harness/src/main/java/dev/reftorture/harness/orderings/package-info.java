/** Records the instructions that compilers emit for the runtime's atomic steps. Internal. */
@NullMarked
package dev.reftorture.harness.orderings;

import org.jspecify.annotations.NullMarked;
