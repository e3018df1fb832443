/** Runs cells under the explorer, explains their failures, audits orders and replays witnesses. Internal. */
@NullMarked
package dev.reftorture.harness.runner.explorer;

import org.jspecify.annotations.NullMarked;
