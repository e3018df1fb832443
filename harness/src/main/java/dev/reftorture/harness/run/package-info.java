/** Carries out a plan, and judges its cells against each other. Internal. */
@NullMarked
package dev.reftorture.harness.run;

import org.jspecify.annotations.NullMarked;
