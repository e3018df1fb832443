/** Finds what a user's Java code does out of an engine's sight. Internal. */
@NullMarked
package dev.reftorture.bytecode;

import org.jspecify.annotations.NullMarked;
