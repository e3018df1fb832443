/** Plans a soak's cells, runs them in forks on hardware and under the explorer, and replays their witnesses. Internal. */
@NullMarked
package dev.reftorture.harness.soak;

import org.jspecify.annotations.NullMarked;
