/** How much reordering each binding lets through on this host. Internal. */
@NullMarked
package dev.reftorture.scenarios.calibration;

import org.jspecify.annotations.NullMarked;
