/** The files that hold a failing execution. Internal. */
@NullMarked
package dev.reftorture.harness.witness;

import org.jspecify.annotations.NullMarked;
