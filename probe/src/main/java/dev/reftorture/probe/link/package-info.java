/** Lays out a library and those that it needs, as the dynamic loader would, at addresses that are not this process's. Internal. */
@NullMarked
package dev.reftorture.probe.link;

import org.jspecify.annotations.NullMarked;
