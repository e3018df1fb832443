/**
 * The parts of the JDK that are not interpreted: its native methods, method handles, reflection and the world outside.
 * Any other native method is a blind spot. Internal.
 */
@NullMarked
package dev.reftorture.bytecode.jdk;

import org.jspecify.annotations.NullMarked;
