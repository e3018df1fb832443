/**
 * The Java front end: makes unmodified class files into programs for the explorer. Start at {@link
 * dev.reftorture.bytecode.JavaCode}. Internal.
 */
@NullMarked
package dev.reftorture.bytecode;

import org.jspecify.annotations.NullMarked;
