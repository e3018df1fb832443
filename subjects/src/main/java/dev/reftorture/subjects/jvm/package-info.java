/** Puts a Java adapter under the explorer, jcstress or Lincheck. Internal. */
@NullMarked
package dev.reftorture.subjects.jvm;

import org.jspecify.annotations.NullMarked;
