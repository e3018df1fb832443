package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.view.Table.Value;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables that list what the results record. */
public final class Listings {
    private Listings() {}

    public static List<Table> ofOrderings(Results results) {
        return withRows(compiled(OrderingTable.of(results.orderings())), audit(results), costs(results));
    }

    public static List<Table> ofMethod(Results results) {
        return withRows(hosts(results), runs(results));
    }

    /** What the page shows as a grid of signs. */
    public static Table ofControls(Grid grid, int number) {
        return new Table(
                "controls-" + number,
                "Controls, which are broken on purpose, with the samples or executions that the quickest catch took.",
                Stream.concat(
                                Stream.of(Table.Heading.of("Control")),
                                grid.columns().stream()
                                        .map(column -> new Table.Heading(
                                                column.platform(), column.engine(), column.subject(), true)))
                        .toList(),
                grid.rows().stream()
                        .map(row -> Stream.concat(
                                        Stream.of(Value.of(row.first().variant())),
                                        row.slots().stream()
                                                .map(slot -> Value.of(slot.stream()
                                                        .map(Entry::catchOrVerdict)
                                                        .collect(Collectors.joining(", ")))))
                                .toList())
                        .toList());
    }

    private static List<Table> withRows(Table... tables) {
        return Stream.of(tables).filter(table -> !table.rows().isEmpty()).toList();
    }

    private static Table compiled(OrderingTable table) {
        return Table.of(
                "instructions",
                "The compiler's own output. Where a broken variant has the same instructions, no test on that hardware can tell it from the correct code.",
                Stream.concat(Stream.of("Operation"), table.targets().stream()).toList(),
                table.rows().stream()
                        .map(row -> Stream.concat(
                                        Stream.of(Value.of(row.operation(), row.variant())),
                                        row.codes().stream().map(Listings::instructions))
                                .toList()));
    }

    private static Value instructions(OrderingTable.Code code) {
        String note = code.sameAsDefault() ? "same as the correct code" : "";
        return code.instructions().isEmpty()
                ? Value.of(code.recorded() ? "no instruction" : "not recorded", note)
                        .styled("unseen")
                : Value.of(String.join("\n", code.instructions()), note).styled("code");
    }

    private static Table audit(Results results) {
        return Table.of(
                "audit",
                "The weakest order of each atomic operation under which every scenario passes (modelled).",
                List.of("Place", "Operation", "Order today", "Weakest that passes", "Any weaker order gives"),
                results.audit().stream()
                        .map(row -> List.of(
                                Value.of(row.place()).styled("code"),
                                Value.of(row.operation()),
                                Value.of(row.order()),
                                Value.of(row.weakest()),
                                Value.of(Objects.requireNonNullElse(row.failure(), "There is no weaker order.")))));
    }

    private static Table costs(Results results) {
        List<String> emulated =
                results.hosts().stream().filter(Host::emulated).map(Host::id).toList();
        return Table.of(
                "costs",
                "What each operation costs, with its confidence interval.",
                List.of("Operation", "Subject", "Contention", "Nanoseconds", "Host"),
                results.costs().stream()
                        .map(cost -> List.of(
                                Value.of(cost.operation()),
                                Value.of(cost.subject()),
                                Value.of(cost.contended() ? "contended" : "none"),
                                Value.of(Numbers.digits(cost.nanos()) + " ± " + Numbers.digits(cost.error())),
                                Value.of(cost.host(), emulated.contains(cost.host()) ? "emulated" : ""))));
    }

    private static Table hosts(Results results) {
        return Table.of(
                "hosts",
                "The hosts.",
                List.of("Host", "Processor", "System", "JDK", "C compiler"),
                results.hosts().stream()
                        .map(host -> List.of(
                                Value.of(
                                        host.id(), host.architecture() + (host.emulated() ? " emulated" : " hardware")),
                                Value.of(host.cpu(), host.cpus() > 0 ? Numbers.count(host.cpus(), "CPU") : ""),
                                Value.of(host.os()),
                                Value.of(host.jdk()),
                                Value.of(host.compiler(), String.join(" ", host.compilerFlags())))));
    }

    private static Table runs(Results results) {
        return Table.of(
                "runs",
                "The runs.",
                List.of("Host", "Started", "Plan", "Versions", "To repeat it"),
                results.runs().stream()
                        .map(run -> List.of(
                                Value.of(run.host()),
                                Value.of(
                                        run.started()
                                                .truncatedTo(ChronoUnit.SECONDS)
                                                .toString(),
                                        Numbers.duration(run.millis()) + (run.complete() ? "" : ", did not finish")),
                                Value.of(
                                        run.profile(),
                                        Numbers.count(run.plannedCells(), "cell")
                                                + (run.shard() instanceof Run.Shard(int index, int count)
                                                        ? ", shard " + index + " of " + count
                                                        : "")
                                                + (run.seed() == null ? "" : ", seed " + run.seed())),
                                Value.of(
                                        "reftorture " + run.version() + ", commit "
                                                + Objects.requireNonNullElse(run.commit(), "unknown"),
                                        run.libraries().stream()
                                                .map(library -> library.name() + " " + library.version())
                                                .collect(Collectors.joining(", "))),
                                Value.of(run.command()).styled("code"))));
    }
}
