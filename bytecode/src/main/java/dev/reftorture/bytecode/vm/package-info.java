/**
 * An interpreter of bytecode whose threads run on the explorer's machine. Every value is a {@code long}: an {@code int}
 * is sign-extended, a floating-point number is its bits, and a reference is a handle, with 0 for null. Internal.
 */
@NullMarked
package dev.reftorture.bytecode.vm;

import org.jspecify.annotations.NullMarked;
