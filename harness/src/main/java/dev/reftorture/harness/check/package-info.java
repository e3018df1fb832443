/** Checks and audits a user's own reference count in a child JVM, and explains what it finds. Internal. */
@NullMarked
package dev.reftorture.harness.check;

import org.jspecify.annotations.NullMarked;
