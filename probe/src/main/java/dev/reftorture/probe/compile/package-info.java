/** Compiles C and C++ sources for the probe or for hardware, and caches the result by content. Internal. */
@NullMarked
package dev.reftorture.probe.compile;

import org.jspecify.annotations.NullMarked;
