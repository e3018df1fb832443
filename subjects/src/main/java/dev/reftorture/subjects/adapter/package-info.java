/** What the explorer's programs share for an adapter in any language. Internal. */
@NullMarked
package dev.reftorture.subjects.adapter;

import org.jspecify.annotations.NullMarked;
