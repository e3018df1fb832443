/** The text form of the soak's programs, which parses back to the program that was printed. Internal. */
@NullMarked
package dev.reftorture.soak.text;

import org.jspecify.annotations.NullMarked;
