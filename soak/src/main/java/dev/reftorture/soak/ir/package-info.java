/** The soak's intermediate representation: typed functions of basic blocks in SSA form, and their verifier. Internal. */
@NullMarked
package dev.reftorture.soak.ir;

import org.jspecify.annotations.NullMarked;
