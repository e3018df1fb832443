/** The destructor comes after everything that any owner did. Internal. */
@NullMarked
package dev.reftorture.scenarios.finaldecrement;

import org.jspecify.annotations.NullMarked;
