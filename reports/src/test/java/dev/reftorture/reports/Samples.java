package dev.reftorture.reports;

import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Bug;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.CompiledOrdering;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Cost;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.reports.view.Findings;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Invented results for tests. None of their figures was measured. */
public final class Samples {
    public static final String SCENARIO = "is-unique/read-after-unique";
    public static final Host X86 = host("x86-host", "amd64", false);
    public static final Host ARM = host("arm-host", "aarch64", false);
    public static final Host QEMU = host("qemu-host", "aarch64", true);
    public static final Graph RACE = new Graph(
            List.of("writer", "mutator"),
            List.of(
                    new Graph.Step(1, 0, "write payload[0] = 42", null),
                            new Graph.Step(2, 0, "count 2 -> 1, release", "ref.c:31"),
                    new Graph.Step(3, 1, "count is 1, relaxed", "ref.c:38"),
                            new Graph.Step(4, 1, "payload[0] is 0, stale", null)),
            List.of(new Graph.Edge(Graph.Kind.READS_FROM, 2, 3)),
            new Graph.Race(1, 4));

    private Samples() {}

    public static Host host(String id, String arch, boolean emulated) {
        return new Host(id, arch, "Test CPU", emulated, 2, "Test OS", "25", "cc", List.of("-O2"));
    }

    public static Run run(Host host, String commit, Run.Shard shard, boolean complete, int planned) {
        return new Run(
                host.id(),
                "0.1.0",
                commit,
                "reftorture run",
                "quick",
                shard,
                7L,
                Instant.EPOCH,
                1000,
                complete,
                planned);
    }

    public static Outcome seen(String id, long count) {
        return new Outcome(id, count, Grade.ACCEPTABLE, "Fine.");
    }

    public static CellBuilder stress(String subject, String variant) {
        return Cell.builder(X86.id(), SCENARIO, subject, variant, "jcstress", Basis.HARDWARE)
                .verdict(Verdict.PASS)
                .samples(3_000_000)
                .outcomes(List.of(seen("value=42", 2_999_000), seen("shared", 1000)));
    }

    public static CellBuilder model(String scenario, String variant, String engine) {
        return Cell.builder(X86.id(), scenario, "c", variant, engine, Basis.MODELLED)
                .verdict(Verdict.PASS)
                .samples(3)
                .exhaustive(true)
                .outcomes(List.of(seen("value=42", 1), seen("shared", 2)));
    }

    public static CellBuilder racy(String scenario, String variant) {
        return model(scenario, variant, "rc11")
                .verdict(Verdict.FAIL)
                .caughtAfter(2L)
                .exhaustive(false)
                .reason("Data race on payload[0].")
                .failure(new Failure("the trace", "w.json", "reftorture replay w.json", RACE));
    }

    /** A run in which all went as expected. */
    public static List<Cell> cleanCells() {
        return List.of(
                stress("c-jna", null).backedBy(List.of("true-at-two")).build(),
                stress("java", null).backedBy(List.of("true-at-two")).build(),
                stress("java", "true-at-two")
                        .verdict(Verdict.FAIL)
                        .caughtAfter(4120L)
                        .build(),
                stress("java", "relaxed-unique").expected(Expectation.MAY_FAIL).build(),
                model(SCENARIO, null, "tso").backedBy(List.of("true-at-two")).build(),
                model("inc-dec/increments", null, "rc11")
                        .backedBy(List.of("relaxed-unique"))
                        .build(),
                racy(SCENARIO, "relaxed-unique").build());
    }

    public static Results cleanWith(CellBuilder... more) {
        return on(
                X86,
                Stream.concat(cleanCells().stream(), Stream.of(more).map(CellBuilder::build))
                        .toList());
    }

    public static Results only(CellBuilder... cells) {
        return on(X86, Stream.of(cells).map(CellBuilder::build).toList());
    }

    public static Results on(Host host, List<Cell> cells) {
        return on(host, run(host, "abc123", null, true, cells.size()), cells);
    }

    public static Results on(Host host, Run run, List<Cell> cells) {
        Scenario scenario = new Scenario(
                SCENARIO,
                "A sole owner reads the last write.",
                2,
                "class ReadAfterUnique {}",
                List.of(
                        new Scenario.Declared("value=4.|shared", Grade.ACCEPTABLE, "Fine."),
                        new Scenario.Declared("value=0", Grade.FORBIDDEN, "A stale read.")));
        return Results.of(
                host,
                run,
                List.of(scenario),
                List.of(new Control("relaxed-unique", "No acquire.", List.of("rc11"))),
                cells.stream()
                        .map(cell -> cell.toBuilder().host(host.id()).build())
                        .toList());
    }

    /** Every optional field is set, and every text is this one. */
    public static Results allText(String text) {
        List<String> texts = List.of(text);
        Graph graph = new Graph(
                texts,
                List.of(new Graph.Step(1, 0, text, text), new Graph.Step(2, 0, text, text)),
                List.of(new Graph.Edge(Graph.Kind.SYNCHRONISES_WITH, 1, 2)),
                new Graph.Race(1, 2));
        Cell defect = Cell.builder(text, text, text, null, text, Basis.HARDWARE)
                .verdict(Verdict.FAIL)
                .reason(text)
                .samples(9)
                .caughtAfter(1L)
                .configurations(texts)
                .backedBy(texts)
                .outcomes(List.of(new Outcome(text, 9, Grade.FORBIDDEN, text)))
                .failure(new Failure(text, text, text, graph, text))
                .build();
        return new Results(
                List.of(new Host(text, text, text, false, 1, text, text, text, texts)),
                List.of(new Run(
                        text,
                        text,
                        text,
                        text,
                        text,
                        new Run.Shard(1, 1),
                        text,
                        text,
                        1L,
                        Instant.EPOCH,
                        1,
                        true,
                        2,
                        1,
                        List.of(new Run.Library(text, text)))),
                List.of(new Scenario(text, text, 1, text, List.of(new Scenario.Declared(text, Grade.FORBIDDEN, text)))),
                List.of(new Control(text, text, texts)),
                List.of(
                        defect,
                        Cell.builder(text, text, text, text, text, Basis.MODELLED)
                                .notRun(Skip.UNSUPPORTED, text)
                                .build()),
                List.of(new CompiledOrdering(text, text, text, texts)),
                List.of(new AuditRow(text, text, text, text, text)),
                List.of(new Cost(text, text, text, true, 1.5, 0.25)),
                List.of(new Bug(
                        text,
                        text,
                        text,
                        text,
                        List.of(new Bug.Line(text, text, true)),
                        texts,
                        new Failure(text, text, text, graph, text))));
    }

    /** Ten cells a scenario, of which one is a failure with a graph. */
    public static Results large(int cells) {
        List<Cell> all = new ArrayList<>();
        for (int number = 0; all.size() < cells; number++) {
            String scenario = "family" + number % 10 + "/scenario-" + number;
            for (String subject : List.of("c-jna", "c-ffm", "java", "mixed")) {
                all.add(Cell.builder(X86.id(), scenario, subject, null, "jcstress", Basis.HARDWARE)
                        .verdict(Verdict.PASS)
                        .outcomes(List.of(seen("value=42", 1_000_000 + number), seen("shared", number)))
                        .build());
            }
            List.of("sc", "tso", "armv8", "rc11")
                    .forEach(engine -> all.add(model(scenario, null, engine).build()));
            all.add(model(scenario, "relaxed-unique", "tso")
                    .expected(Expectation.MAY_FAIL)
                    .build());
            all.add(racy(scenario, "relaxed-unique").build());
        }
        return on(X86, all);
    }

    public static String json(Results results) throws IOException {
        StringWriter text = new StringWriter();
        ResultsJson.write(results, text);
        return text.toString();
    }

    public static Findings saved(Results... results) {
        return Findings.ofSaved(List.of(results), List.of());
    }
}
