/** Runs jcstress classes on the Ori runtime and its twin, under the explorer and on real threads. Internal. */
@NullMarked
package dev.reftorture.subjects.builtin;

import org.jspecify.annotations.NullMarked;
