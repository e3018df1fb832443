/** What a program means, worked out on immutable Java values. It knows nothing of counts or of the pass. Internal. */
@NullMarked
package dev.reftorture.soak.oracle;

import org.jspecify.annotations.NullMarked;
