/** Text for a terminal, made from findings and results. Nothing reads it back. Internal. */
@NullMarked
package dev.reftorture.harness.print;

import org.jspecify.annotations.NullMarked;
