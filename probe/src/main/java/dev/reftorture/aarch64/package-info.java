/** Runs the cross compiler's AArch64 code under the explorer, with the dependencies that its registers carry. Internal. */
@NullMarked
package dev.reftorture.aarch64;

import org.jspecify.annotations.NullMarked;
