/** Runs probed C and C++ code on behalf of an explorer thread, so that what it does becomes events. Internal. */
@NullMarked
package dev.reftorture.probe;

import org.jspecify.annotations.NullMarked;
