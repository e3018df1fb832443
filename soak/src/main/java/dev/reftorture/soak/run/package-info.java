/** Runs a counted program on a runtime, as compiled code would, and audits the heap afterwards. Internal. */
@NullMarked
package dev.reftorture.soak.run;

import org.jspecify.annotations.NullMarked;
