/** The public API: what code under test needs in order to run under every engine. */
@NullMarked
package dev.reftorture.api;

import org.jspecify.annotations.NullMarked;
