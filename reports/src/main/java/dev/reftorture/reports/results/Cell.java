package dev.reftorture.reports.results;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, subject, variant, engine and host, and how it went.
 *
 * @param variant null for the default one
 * @param reason one sentence: why it failed, is inconclusive, did not run or cannot show
 * @param samples samples on hardware, executions under a model
 * @param caughtAfter the samples or executions until the first failure
 * @param engineMillis the part of {@code millis} that went into sampling or exploring; 0 if not recorded
 * @param jvms what each of those configurations saw
 * @param outcomes under a model, the outcomes that it allows
 * @param exhaustive whether a model allows no outcome but those listed
 * @param backedBy the controls that the same check caught, which give a pass its worth
 */
public record Cell(
        String host,
        String scenario,
        String subject,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String variant,
        String engine,
        Verdict verdict,
        Expectation expected,
        Basis basis,
        @Nullable String reason,
        @Nullable Skip skip,
        long samples,
        @Nullable Long caughtAfter,
        long millis,
        long engineMillis,
        List<String> configurations,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<JvmRun> jvms,
        List<Outcome> outcomes,
        boolean exhaustive,
        List<String> backedBy,
        @Nullable Failure failure)
        implements Serializable {
    public Cell {
        configurations = List.copyOf(configurations);
        jvms = List.copyOf(jvms);
        outcomes = List.copyOf(outcomes);
        backedBy = List.copyOf(backedBy);
        if (samples < 0 || millis < 0 || engineMillis < 0 || (caughtAfter != null && caughtAfter < 0)) {
            throw new IllegalArgumentException("samples and times cannot be negative");
        }
    }

    /** Starts a cell that has not run yet. A default variant must pass and any other must fail, until told otherwise. */
    public static CellBuilder builder(
            String host, String scenario, String subject, @Nullable String variant, String engine, Basis basis) {
        return new CellBuilder(host, scenario, subject, variant, engine, basis);
    }

    public CellBuilder toBuilder() {
        return builder(host, scenario, subject, variant, engine, basis)
                .verdict(verdict)
                .expected(expected)
                .reason(reason)
                .skip(skip)
                .samples(samples)
                .caughtAfter(caughtAfter)
                .millis(millis)
                .addEngineTime(Duration.ofMillis(engineMillis))
                .configurations(configurations)
                .jvms(jvms)
                .outcomes(outcomes)
                .exhaustive(exhaustive)
                .backedBy(backedBy)
                .failure(failure);
    }

    /** Whether it passed with no caught control behind it. Calibration measures, and has nothing to fail. */
    @JsonIgnore
    public boolean isUnbacked() {
        return status() == Status.PASSED && backedBy.isEmpty() && !Names.isCalibration(scenario);
    }

    public Status status() {
        return switch (verdict) {
            case FAIL -> expected == Expectation.MUST_PASS ? Status.DEFECT : Status.CAUGHT;
            case INCONCLUSIVE -> Status.INCONCLUSIVE;
            case NOT_RUN -> skip == Skip.UNSUPPORTED ? Status.UNSUPPORTED : Status.UNFINISHED;
            case PASS ->
                switch (expected) {
                    case MUST_PASS -> Status.PASSED;
                    case MAY_FAIL -> Status.NOT_OBSERVED;
                    // Stress may have been unlucky. A model has no such excuse.
                    case MUST_FAIL -> basis == Basis.MODELLED ? Status.ESCAPED : Status.INCONCLUSIVE;
                };
        };
    }
}
