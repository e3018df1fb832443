/** Checks a Java adapter in a child JVM, under each engine. Internal. */
@NullMarked
package dev.reftorture.harness.jvm;

import org.jspecify.annotations.NullMarked;
