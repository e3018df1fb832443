/** Puts the code behind a C or C++ adapter under the explorer, or on real threads. Internal. */
@NullMarked
package dev.reftorture.subjects.nativecode;

import org.jspecify.annotations.NullMarked;
