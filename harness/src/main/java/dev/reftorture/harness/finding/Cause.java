package dev.reftorture.harness.finding;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.scenarios.ContractViolation;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a cell failed.
 *
 * @param scenario the cell's own, or the one that failed among those that it pools
 * @param bug equal for failures that are one bug, so that it is shown once
 * @param context paragraphs on what the threads do, and where the code came from
 * @param schedule with the origin, this makes a witness
 */
public record Cause(
        String scenario,
        String sentence,
        String bug,
        List<Evidence> evidence,
        List<String> context,
        List<Advice> advice,
        @Nullable Schedule schedule,
        @Nullable Origin origin)
        implements Serializable {

    /** What a witness of stress has for its outcome, if the failure was a crash, an exception or Lincheck's. */
    public static final String NO_OUTCOME = "failure";

    public static Cause of(String scenario, String sentence, Evidence... evidence) {
        // Addresses and process numbers differ from one crash to the next.
        String bug = sentence.replaceAll("0x\\p{XDigit}+|\\d+", "");
        return new Cause(scenario, sentence, bug, List.of(evidence), List.of(), List.of(), null, null);
    }

    public static Cause thrown(String scenario, Throwable thrown) {
        return of(scenario, sentenceFor(thrown), Evidence.Stack.of(thrown));
    }

    public static String sentenceFor(Throwable thrown) {
        return thrown instanceof ContractViolation ? String.valueOf(thrown.getMessage()) : "The code threw " + thrown;
    }

    public Cause asBug(String key) {
        return new Cause(scenario, sentence, key, evidence, context, advice, schedule, origin);
    }

    public Cause showing(Evidence more) {
        return new Cause(
                scenario,
                sentence,
                bug,
                Stream.concat(evidence.stream(), Stream.of(more)).toList(),
                context,
                advice,
                schedule,
                origin);
    }

    public Cause inContext(String paragraph) {
        return new Cause(
                scenario,
                sentence,
                bug,
                evidence,
                Stream.concat(context.stream(), Stream.of(paragraph)).toList(),
                advice,
                schedule,
                origin);
    }

    public Cause advised(List<Advice> given) {
        return new Cause(scenario, sentence, bug, evidence, context, List.copyOf(given), schedule, origin);
    }

    public Cause following(Schedule moves) {
        return new Cause(scenario, sentence, bug, evidence, context, advice, moves, origin);
    }

    /** Real threads follow no schedule, so theirs has only the outcome. */
    public Cause ofOutcome(String outcome) {
        return following(new Schedule(outcome, List.of(), List.of()));
    }

    /** With no origin it has no witness. */
    public Cause from(@Nullable Origin code) {
        return new Cause(scenario, sentence, bug, evidence, context, advice, schedule, code);
    }

    public Optional<Trace> trace() {
        return evidence.stream()
                .flatMap(part -> part instanceof Evidence.Execution(Trace trace) ? Stream.of(trace) : Stream.of())
                .findFirst();
    }

    public Optional<String> wholeReport() {
        return evidence.stream()
                .flatMap(part -> part instanceof Evidence.WholeReport(String text) ? Stream.of(text) : Stream.of())
                .findFirst();
    }

    public List<Advice.Change> fix() {
        return advice.stream().flatMap(one -> one.fix().stream()).toList();
    }

    /** The lines that the failing execution ran, in order. */
    public List<SourceLine> places() {
        return trace().stream()
                .flatMap(trace -> trace.steps().stream())
                .map(Trace.Step::source)
                .toList();
    }
}
