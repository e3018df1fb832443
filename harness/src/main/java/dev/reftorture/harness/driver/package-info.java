/** The driver: a JVM that the JUnit client starts, to name an adapter's tests or to run them. */
@NullMarked
package dev.reftorture.harness.driver;

import org.jspecify.annotations.NullMarked;
