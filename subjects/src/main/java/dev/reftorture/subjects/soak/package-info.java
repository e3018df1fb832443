/** Puts the soak's programs under the explorer. Internal. */
@NullMarked
package dev.reftorture.subjects.soak;

import org.jspecify.annotations.NullMarked;
