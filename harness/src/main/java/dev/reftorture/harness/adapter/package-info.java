/** What the checks of any adapter share, in C, C++ or Java: their cells, controls and outcomes. Internal. */
@NullMarked
package dev.reftorture.harness.adapter;

import org.jspecify.annotations.NullMarked;
