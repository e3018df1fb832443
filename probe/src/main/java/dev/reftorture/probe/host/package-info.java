/** This process's own memory, functions and libraries. Internal. */
@NullMarked
package dev.reftorture.probe.host;

import org.jspecify.annotations.NullMarked;
