/** Describes this machine and this build. Internal. */
@NullMarked
package dev.reftorture.harness.host;

import org.jspecify.annotations.NullMarked;
