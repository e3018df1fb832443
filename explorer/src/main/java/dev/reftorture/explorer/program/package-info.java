/** What code under test is to the explorer: a program of actors that call a machine. Internal. */
@NullMarked
package dev.reftorture.explorer.program;

import org.jspecify.annotations.NullMarked;
