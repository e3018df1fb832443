/** Saves a failing execution, and runs it again. Internal. */
@NullMarked
package dev.reftorture.harness.witness;

import org.jspecify.annotations.NullMarked;
