/** Arranges results into the sentences and tables that the renderers show. Internal. */
@NullMarked
package dev.reftorture.reports.view;

import org.jspecify.annotations.NullMarked;
