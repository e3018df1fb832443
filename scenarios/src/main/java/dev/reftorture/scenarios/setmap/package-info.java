/** The last owner of a set or a map cleans its occupied buckets, and no others. Internal. */
@NullMarked
package dev.reftorture.scenarios.setmap;

import org.jspecify.annotations.NullMarked;
