/** Puts Java code that uses a {@code Memory} under the explorer. Internal. */
@NullMarked
package dev.reftorture.harness.explore;

import org.jspecify.annotations.NullMarked;
