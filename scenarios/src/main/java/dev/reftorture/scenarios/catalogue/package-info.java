/** Lists the scenario classes, and reads what their annotations say. Internal. */
@NullMarked
package dev.reftorture.scenarios.catalogue;

import org.jspecify.annotations.NullMarked;
