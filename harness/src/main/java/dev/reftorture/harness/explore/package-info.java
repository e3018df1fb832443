/** Runs jcstress classes under the explorer, on the twin and on the probed C runtime. Internal. */
@NullMarked
package dev.reftorture.harness.explore;

import org.jspecify.annotations.NullMarked;
