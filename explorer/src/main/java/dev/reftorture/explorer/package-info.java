/** A stateless weak-memory model checker. Start at {@link dev.reftorture.explorer.Explorer}. Internal. */
@NullMarked
package dev.reftorture.explorer;

import org.jspecify.annotations.NullMarked;
