/** The command line. Internal. */
@NullMarked
package dev.reftorture.harness.cli;

import org.jspecify.annotations.NullMarked;
