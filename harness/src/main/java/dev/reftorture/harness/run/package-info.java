/** Plans {@code run}: which cells it has, which of them share a JVM, and how its time is divided. Internal. */
@NullMarked
package dev.reftorture.harness.run;

import org.jspecify.annotations.NullMarked;
