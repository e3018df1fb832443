/** Plans {@code check}, {@code audit} and {@code replay} for a user's C or C++. Internal. */
@NullMarked
package dev.reftorture.harness.check;

import org.jspecify.annotations.NullMarked;
