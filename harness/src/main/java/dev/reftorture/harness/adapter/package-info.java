/** A user's adapter, in C, C++ or Java, as a subject: its cells, its controls and its plan. Internal. */
@NullMarked
package dev.reftorture.harness.adapter;

import org.jspecify.annotations.NullMarked;
