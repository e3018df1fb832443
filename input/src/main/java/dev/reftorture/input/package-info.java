/** Reads a user's file within a limit, and decodes it however it was saved. It knows no format. Internal. */
@NullMarked
package dev.reftorture.input;

import org.jspecify.annotations.NullMarked;
