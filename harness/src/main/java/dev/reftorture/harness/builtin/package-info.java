/** Scenario classes, ours and a user's, on the Ori runtime and its twin: the subject and its cells. Internal. */
@NullMarked
package dev.reftorture.harness.builtin;

import org.jspecify.annotations.NullMarked;
