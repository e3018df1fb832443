/** Puts Java code that uses a {@code Memory} under the explorer. Internal. */
@NullMarked
package dev.reftorture.subjects.memory;

import org.jspecify.annotations.NullMarked;
