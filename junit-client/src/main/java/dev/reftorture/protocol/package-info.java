/** Internal: the files that the JUnit client and its driver write for each other. They may change in any release. */
@NullMarked
package dev.reftorture.protocol;

import org.jspecify.annotations.NullMarked;
