/** Builds and runs the well-known designs that are built in behind the adapter, and their controls. Internal. */
@NullMarked
package dev.reftorture.harness.designs;

import org.jspecify.annotations.NullMarked;
