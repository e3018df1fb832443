/** Reads the little of a 64-bit ELF library that the probe needs. Internal. */
@NullMarked
package dev.reftorture.probe.elf;

import org.jspecify.annotations.NullMarked;
