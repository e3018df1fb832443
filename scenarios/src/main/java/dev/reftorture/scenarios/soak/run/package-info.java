/** Runs a counted program on a runtime, as compiled code would, and audits the heap afterwards. Internal. */
@NullMarked
package dev.reftorture.scenarios.soak.run;

import org.jspecify.annotations.NullMarked;
