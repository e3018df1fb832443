/** What the built-in scenarios are written against, and the list of them. Internal. */
@NullMarked
package dev.reftorture.scenarios;

import org.jspecify.annotations.NullMarked;
