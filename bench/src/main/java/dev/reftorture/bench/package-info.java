/** {@code make bench}: each figure beside its baseline and its target. It runs in the checkout's top folder. Internal. */
@NullMarked
package dev.reftorture.bench;

import org.jspecify.annotations.NullMarked;
