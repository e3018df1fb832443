/** Runs cells on real threads, with the runners that jcstress generates. Internal. */
@NullMarked
package dev.reftorture.harness.runner.jcstress;

import org.jspecify.annotations.NullMarked;
