/** The Perceus pass, which places increments and decrements by liveness, and its mutants. Internal. */
@NullMarked
package dev.reftorture.soak.perceus;

import org.jspecify.annotations.NullMarked;
