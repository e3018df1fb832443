/** What an exploration found, as plain data. Internal. */
@NullMarked
package dev.reftorture.explorer.result;

import org.jspecify.annotations.NullMarked;
