/** The child JVM's side of the pipeline: what a runner is given, and what it sends back. Internal. */
@NullMarked
package dev.reftorture.harness.runner;

import org.jspecify.annotations.NullMarked;
