/** Makes well-typed programs from a seed. Internal. */
@NullMarked
package dev.reftorture.soak.generate;

import org.jspecify.annotations.NullMarked;
