/** Machines for code that runs while no other thread does, and so needs no search. */
@NullMarked
package dev.reftorture.explorer.sequential;

import org.jspecify.annotations.NullMarked;
