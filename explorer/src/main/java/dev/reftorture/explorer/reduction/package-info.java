/**
 * Leaves out executions that show nothing new. A reduction only ever removes executions, so a defect that is found is real.
 * Each rests on an assumption about the code, which is checked before a pass counts. If it is wrong, the pass is repeated without it.
 */
@NullMarked
package dev.reftorture.explorer.reduction;

import org.jspecify.annotations.NullMarked;
