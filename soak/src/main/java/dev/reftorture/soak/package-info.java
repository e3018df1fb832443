/** The soak: generated programs, with counts placed as a compiler places them, held against an oracle. Internal. */
@NullMarked
package dev.reftorture.soak;

import org.jspecify.annotations.NullMarked;
