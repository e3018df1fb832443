/** The Ori runtime as every built-in subject offers it, with its controls and its test kit. Internal. */
@NullMarked
package dev.reftorture.runtime;

import org.jspecify.annotations.NullMarked;
