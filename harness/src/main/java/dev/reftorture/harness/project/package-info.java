/** Reads how a user's project is built: its compile commands, and the flags in them. */
@NullMarked
package dev.reftorture.harness.project;

import org.jspecify.annotations.NullMarked;
