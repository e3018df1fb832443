/** What an engine found in a cell, as data. It has no verdict yet, and no text. Internal. */
@NullMarked
package dev.reftorture.harness.finding;

import org.jspecify.annotations.NullMarked;
