/** The plan that each command makes, and that the supervisor carries out. Internal. */
@NullMarked
package dev.reftorture.harness.plan;

import org.jspecify.annotations.NullMarked;
