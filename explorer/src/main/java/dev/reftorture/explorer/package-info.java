/**
 * A stateless weak-memory model checker. {@code Explorer.explore(program, model, options)} gives an {@code
 * Exploration}, {@code Explorer.replay(program, model, options, schedule)} gives a {@code Replay}, and {@code
 * FailureText.of(header, failure, trailer)} prints a failure. Internal.
 */
@NullMarked
package dev.reftorture.explorer;

import org.jspecify.annotations.NullMarked;
