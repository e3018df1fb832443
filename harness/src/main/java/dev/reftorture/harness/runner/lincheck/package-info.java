/** Runs cells under Lincheck's stress and its model checker. Internal. */
@NullMarked
package dev.reftorture.harness.runner.lincheck;

import org.jspecify.annotations.NullMarked;
