/** Loads a user's own jcstress classes as scenarios. Internal. */
@NullMarked
package dev.reftorture.harness.classpath;

import org.jspecify.annotations.NullMarked;
