package dev.reftorture.reports.results;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The weakest order that one atomic operation can have.
 *
 * @param place {@code file:line}
 * @param failure what any weaker order gives; null where none is weaker
 */
public record AuditRow(
        String place,
        String operation,
        String order,
        String weakest,
        @Nullable String failure) implements Serializable {}
