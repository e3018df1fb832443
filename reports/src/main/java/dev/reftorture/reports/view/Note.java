package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Status;
import org.jspecify.annotations.Nullable;

/**
 * A sentence of the answer.
 *
 * @param anchor a cell or a section that shows more
 */
public record Note(Status status, String text, @Nullable String anchor) {}
