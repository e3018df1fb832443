package dev.reftorture.reports.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;

/**
 * What one operation costs on one host.
 *
 * @param error the half-width of the confidence interval, in nanoseconds
 */
public record Cost(
        String host,
        String subject,
        String operation,
        boolean contended,
        @JsonProperty(required = true) double nanos,
        double error)
        implements Serializable {
    public Cost withHost(String id) {
        return new Cost(id, subject, operation, contended, nanos, error);
    }
}
