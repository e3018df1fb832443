package dev.reftorture.reports.results;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in a {@link Cell}, whose components say what each value means. */
public final class CellBuilder {
    private final String scenario;
    private final String subject;
    private final @Nullable String variant;
    private final String engine;
    private String host;
    private Basis basis;
    private Verdict verdict = Verdict.NOT_RUN;
    private Expectation expected;
    private @Nullable String reason;
    private @Nullable Skip skip;
    private long samples;
    private @Nullable Long caughtAfter;
    private long millis;
    private Duration engineTime = Duration.ZERO;
    private List<String> configurations = List.of();
    private List<JvmRun> jvms = List.of();
    private List<Outcome> outcomes = List.of();
    private boolean exhaustive;
    private List<String> backedBy = List.of();
    private @Nullable Failure failure;

    CellBuilder(String host, String scenario, String subject, @Nullable String variant, String engine, Basis basis) {
        this.host = host;
        this.scenario = scenario;
        this.subject = subject;
        this.variant = variant;
        this.engine = engine;
        this.basis = basis;
        this.expected = variant == null ? Expectation.MUST_PASS : Expectation.MUST_FAIL;
    }

    public CellBuilder notRun(Skip why, String inWords) {
        return verdict(Verdict.NOT_RUN).skip(why).reason(inWords);
    }

    public CellBuilder inconclusive(String why) {
        return verdict(Verdict.INCONCLUSIVE).reason(why);
    }

    public CellBuilder host(String value) {
        host = value;
        return this;
    }

    public CellBuilder basis(Basis value) {
        basis = value;
        return this;
    }

    public CellBuilder verdict(Verdict value) {
        verdict = value;
        return this;
    }

    public CellBuilder expected(Expectation value) {
        expected = value;
        return this;
    }

    public CellBuilder reason(@Nullable String value) {
        reason = value;
        return this;
    }

    public CellBuilder skip(@Nullable Skip value) {
        skip = value;
        return this;
    }

    public CellBuilder samples(long value) {
        samples = value;
        return this;
    }

    public CellBuilder caughtAfter(@Nullable Long value) {
        caughtAfter = value;
        return this;
    }

    public CellBuilder millis(long value) {
        millis = value;
        return this;
    }

    public CellBuilder addEngineTime(Duration time) {
        engineTime = engineTime.plus(time);
        return this;
    }

    public CellBuilder configurations(List<String> value) {
        configurations = value;
        return this;
    }

    public CellBuilder jvms(List<JvmRun> value) {
        jvms = value;
        return this;
    }

    public CellBuilder outcomes(List<Outcome> value) {
        outcomes = value;
        return this;
    }

    public CellBuilder exhaustive(boolean value) {
        exhaustive = value;
        return this;
    }

    public CellBuilder backedBy(List<String> value) {
        backedBy = value;
        return this;
    }

    public CellBuilder failure(@Nullable Failure value) {
        failure = value;
        return this;
    }

    public Cell build() {
        return new Cell(
                host,
                scenario,
                subject,
                variant,
                engine,
                verdict,
                expected,
                basis,
                reason,
                verdict == Verdict.NOT_RUN ? skip : null,
                samples,
                caughtAfter,
                millis,
                engineTime.toMillis(),
                configurations,
                jvms,
                outcomes,
                exhaustive,
                backedBy,
                failure);
    }
}
