/** A slice keeps all of its original alive, and cleans all of it. Internal. */
@NullMarked
package dev.reftorture.scenarios.slice;

import org.jspecify.annotations.NullMarked;
