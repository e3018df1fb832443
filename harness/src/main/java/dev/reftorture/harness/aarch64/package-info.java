/** What the armv8 engine needs, what it must catch, and what it makes of the twin and of a user's code. Internal. */
@NullMarked
package dev.reftorture.harness.aarch64;

import org.jspecify.annotations.NullMarked;
