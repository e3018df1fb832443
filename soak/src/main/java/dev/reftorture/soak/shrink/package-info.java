/** Cuts a failing program down to one that fails and that no single edit makes smaller. Internal. */
@NullMarked
package dev.reftorture.soak.shrink;

import org.jspecify.annotations.NullMarked;
