/** The Ori runtime in pure Java, with the same bytes in memory as the C one. Internal. */
@NullMarked
package dev.reftorture.twin;

import org.jspecify.annotations.NullMarked;
