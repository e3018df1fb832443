/** A Lincheck specification per family, each with its sequential model. Internal. */
@NullMarked
package dev.reftorture.scenarios.lincheck;

import org.jspecify.annotations.NullMarked;
