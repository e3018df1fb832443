/** A true answer from is_unique is right, and safe to act on. Internal. */
@NullMarked
package dev.reftorture.scenarios.isunique;

import org.jspecify.annotations.NullMarked;
