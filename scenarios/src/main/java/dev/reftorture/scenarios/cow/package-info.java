/** Owners change a shared list at once, and none sees the change of another. Internal. */
@NullMarked
package dev.reftorture.scenarios.cow;

import org.jspecify.annotations.NullMarked;
