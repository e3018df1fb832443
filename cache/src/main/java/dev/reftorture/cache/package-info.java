/** The cache on disk: files unpacked from the jars, and the results of compilers. Internal. */
@NullMarked
package dev.reftorture.cache;

import org.jspecify.annotations.NullMarked;
