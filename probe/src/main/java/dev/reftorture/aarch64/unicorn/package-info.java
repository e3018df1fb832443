/** Has the Unicorn emulator execute single instructions. Internal. */
@NullMarked
package dev.reftorture.aarch64.unicorn;

import org.jspecify.annotations.NullMarked;
