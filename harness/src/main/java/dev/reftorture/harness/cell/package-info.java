/** What names a cell, and what a plan demands of it. Internal. */
@NullMarked
package dev.reftorture.harness.cell;

import org.jspecify.annotations.NullMarked;
