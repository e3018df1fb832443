/** The public API: what code under test needs in order to run under every engine. It needs JDK 17 or later. */
@NullMarked
package dev.reftorture.api;

import org.jspecify.annotations.NullMarked;
