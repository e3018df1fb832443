/** Finds the C runtime's builds and binds them through JNA and through critical downcalls. Internal. */
@NullMarked
package dev.reftorture.natives;

import org.jspecify.annotations.NullMarked;
