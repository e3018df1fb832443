/** Plans the soak, and runs its generated programs on real threads and under the explorer. Internal. */
@NullMarked
package dev.reftorture.harness.soak;

import org.jspecify.annotations.NullMarked;
