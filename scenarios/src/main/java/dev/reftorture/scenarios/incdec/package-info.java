/** Concurrent increments and decrements lose no update, and destroy once. Internal. */
@NullMarked
package dev.reftorture.scenarios.incdec;

import org.jspecify.annotations.NullMarked;
