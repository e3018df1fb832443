package dev.reftorture.harness.print;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.result.Trace;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.trace.TraceTable;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.results.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of a failure, under every engine and command. */
public final class FailurePrinter {
    private static final int LONGEST_FRAME = 93;

    private FailurePrinter() {}

    /** The failure as results hold it. */
    public static Failure failure(CellId cell, Cause cause, @Nullable SavedWitness witness) {
        return new Failure(
                text(cell, cause, witness),
                witness == null ? null : witness.file(),
                witness == null ? null : witness.replay(),
                cause.trace().map(FailurePrinter::graph).orElse(null),
                cell.variant() == null ? idOf(cause) : null);
    }

    public static String text(CellId cell, Cause cause, @Nullable SavedWitness witness) {
        return heading("FAIL", cell, cause.scenario()) + "\n" + body(cause, witness, Integer.MAX_VALUE);
    }

    /** What a lost child or an engine printed, as results hold it. Null if that is nothing. */
    public static @Nullable Failure output(CellId cell, Finding.Bounded bounded) {
        String head = heading("INCONCLUSIVE", cell, cell.scenario()) + "\n" + Prose.paragraph(bounded.sentence());
        return bounded.output().isEmpty() ? null : Failure.of(Printable.of(head + block(bounded.output())));
    }

    /** All but the heading. The evidence is cut to keep it within about this many characters, and the fix stays. */
    public static String body(Cause cause, @Nullable SavedWitness witness, int longest) {
        String head = Prose.paragraph(cause.sentence());
        String evidence =
                cause.evidence().stream().map(part -> block(lines(part))).collect(Collectors.joining());
        List<String> trailer = new ArrayList<>();
        cause.context().forEach(paragraph -> trailer.addAll(Prose.wrap("", paragraph)));
        cause.advice()
                .forEach(advice -> trailer.addAll(lines(advice, cause.scenario().equals(CellId.PROGRAM))));
        if (witness != null && witness.report() != null) {
            trailer.add("Lincheck's whole report: " + witness.report());
        }
        if (witness != null) { // Not wrapped, so that the command can be copied.
            trailer.add(witness.replay() != null ? "Replay: " + witness.replay() : "No witness: " + witness.problem());
        }
        int room = longest - head.length() - block(trailer).length();
        if (evidence.length() > room) {
            evidence = evidence.substring(0, evidence.lastIndexOf('\n', room) + 1) + "...\n";
        }
        return Printable.of(head + evidence + block(trailer));
    }

    /** One cell's answer, whatever it is. */
    public static String answer(Cell cell) {
        Failure failure = cell.failure();
        if (failure != null) {
            return failure.trace();
        }
        String code = cell.variant() == null ? cell.subject() : cell.subject() + " " + cell.variant();
        String verdict = cell.verdict().name().replace('_', ' ');
        return Printable.of(Prose.heading(verdict, cell.scenario(), code, cell.engine()) + "\n"
                + Prose.paragraph(requireNonNullElse(cell.reason(), "")));
    }

    public static String heading(String verdict, CellId cell, String scenario) {
        return Prose.heading(verdict, scenario, cell.code(), cell.engine().id());
    }

    private static String idOf(Cause cause) {
        return UUID.nameUUIDFromBytes(cause.bug().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    private static String block(List<String> lines) {
        return lines.isEmpty() ? "" : "\n" + String.join("\n", lines) + "\n";
    }

    private static List<String> lines(Evidence evidence) {
        return switch (evidence) {
            case Evidence.Execution(Trace trace) -> TraceTable.of(trace);
            case Evidence.Outcomes(List<Outcome> outcomes) ->
                outcomes.stream()
                        .map(seen -> String.format(
                                Locale.ROOT,
                                "%,14d  %-11s  %s",
                                seen.count(),
                                seen.grade().id(),
                                seen.id()))
                        .toList();
            case Evidence.Listing(List<String> lines) -> lines;
            case Evidence.WholeReport _ -> List.of();
            case Evidence.Stack(List<String> frames) ->
                frames.stream().map(frame -> "    at " + shortened(frame)).toList();
        };
    }

    /** Where a frame would not fit a line, its package goes. */
    private static String shortened(String frame) {
        return frame.length() <= LONGEST_FRAME ? frame : frame.replaceFirst("^(\\S*/)?([a-z]\\w*\\.)+(?=[A-Z])", "");
    }

    private static List<String> lines(Advice advice, boolean ofAProgram) {
        String onArm = switch (advice.onArm()) {
            case NOT_RUN -> "On ARM it is unknown (armv8 did not run).";
            case PASSES -> clause("ARM", "armv8", Verdict.PASS);
            case FAILS -> clause("ARM", "armv8", Verdict.FAIL);
            case FAILS_WITH_LDAPR -> "On ARM it can show (armv8 fails, built with LDAPR).";
            case CANNOT_TELL -> "On ARM it is unknown (armv8 cannot see this defect).";
            case FAILS_AT_ALL -> "On ARM the code fails, perhaps only for another bug.";
            case INCONCLUSIVE -> clause("ARM", "armv8", Verdict.INCONCLUSIVE);
        };
        String then = ofAProgram ? "the program then passes" : "all scenarios then pass";
        List<String> lines = new ArrayList<>(List.of(clause("x86", "tso", advice.onX86()) + " " + onArm));
        if (advice.jitMayReorder() && (advice.onX86() == Verdict.PASS || advice.onArm() == Advice.OnArm.PASSES)) {
            lines.add("That is what the processors do. Java lets a JIT compiler bring it about on any.");
        }
        advice.fix().stream()
                .map(Advice.Change::remark)
                .filter(remark -> !remark.isEmpty())
                .distinct()
                .forEach(remark -> lines.addAll(Prose.wrap("", remark)));
        int first = lines.size();
        for (Advice.Change change : advice.fix()) {
            lines.add((lines.size() == first ? "Fix:    " : "   and  ") + change.text());
        }
        if (!advice.fix().isEmpty()) {
            lines.add(lines.removeLast()
                    + switch (advice.effect()) {
                        case ALL_PASS -> "  (" + then + ")";
                        case ALL_PASS_WITH_OTHER_FIXES -> "  (with the other fixes, " + then + ")";
                        case OTHERS_REMAIN -> "  (cures this failure; others remain)";
                    });
        }
        return lines;
    }

    private static String clause(String architecture, String model, Verdict verdict) {
        return "On " + architecture
                + switch (verdict) {
                    case PASS -> " this cannot show (" + model + " passes).";
                    case FAIL -> " it can show (" + model + " fails).";
                    case INCONCLUSIVE -> " it is unknown (" + model + " is inconclusive).";
                };
    }

    private static Graph graph(Trace trace) {
        List<Graph.Step> steps = trace.steps().stream()
                .map(step -> new Graph.Step(
                        step.number(),
                        step.thread(),
                        (step.text() + "  " + step.source().instruction()).strip(),
                        trace.placeOf(step).isEmpty() ? null : trace.placeOf(step)))
                .toList();
        List<Graph.Edge> edges = new ArrayList<>();
        Graph.Race race = null;
        for (Trace.Edge edge : trace.edges()) {
            switch (edge.kind()) {
                case READS_FROM -> edges.add(new Graph.Edge(Graph.Kind.READS_FROM, edge.from(), edge.to()));
                case SYNCHRONISES_WITH ->
                    edges.add(new Graph.Edge(Graph.Kind.SYNCHRONISES_WITH, edge.from(), edge.to()));
                case RACE -> race = new Graph.Race(edge.from(), edge.to());
            }
        }
        return new Graph(trace.threads(), steps, edges, race);
    }
}
