/** One release leads to the next, and assignment never frees what it assigns. Internal. */
@NullMarked
package dev.reftorture.scenarios.cascade;

import org.jspecify.annotations.NullMarked;
