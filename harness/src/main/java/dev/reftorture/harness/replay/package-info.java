/** Plans {@code replay}: finds the code that a witness names. Internal. */
@NullMarked
package dev.reftorture.harness.replay;

import org.jspecify.annotations.NullMarked;
