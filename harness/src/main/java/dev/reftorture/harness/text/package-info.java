/** Words on their way in and out: matching what a user typed, and wrapping what we print. Internal. */
@NullMarked
package dev.reftorture.harness.text;

import org.jspecify.annotations.NullMarked;
