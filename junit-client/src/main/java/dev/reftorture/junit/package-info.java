/** The public API for JUnit 5. Start at {@link dev.reftorture.junit.Torture}. */
@NullMarked
package dev.reftorture.junit;

import org.jspecify.annotations.NullMarked;
