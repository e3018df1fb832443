/** The memory models: which executions each allows, and what it orders before a free. Internal. */
@NullMarked
package dev.reftorture.explorer.model;

import org.jspecify.annotations.NullMarked;
