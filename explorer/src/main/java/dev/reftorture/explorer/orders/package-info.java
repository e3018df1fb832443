/** Tries other memory orders on any programs: the weakest that pass, and the fewest that cure. Internal. */
@NullMarked
package dev.reftorture.explorer.orders;

import org.jspecify.annotations.NullMarked;
