/** An interpreter of x86-64 code. Every access that an instruction makes goes through the probe. Internal. */
@NullMarked
package dev.reftorture.x86;

import org.jspecify.annotations.NullMarked;
