/** Puts the code behind a C or C++ adapter under the explorer, or on hardware. Internal. */
@NullMarked
package dev.reftorture.harness.probe;

import org.jspecify.annotations.NullMarked;
