/** Decodes A64 instructions into what they read, write and order. Internal. */
@NullMarked
package dev.reftorture.aarch64.isa;

import org.jspecify.annotations.NullMarked;
