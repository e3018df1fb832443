/** A buffer's element destructor is set once, and runs once per element. Internal. */
@NullMarked
package dev.reftorture.scenarios.writeonce;

import org.jspecify.annotations.NullMarked;
