package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.Backing;
import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the plan against what ran. Every planned cell has a result, which is not-run until a fork says otherwise. */
final class Scoreboard {
    private final List<Planned> plan;
    private final Host host;
    private final Map<Planned, Cell> results = new HashMap<>();

    Scoreboard(List<? extends Planned> plan, Host host) {
        this.plan = List.copyOf(plan);
        this.host = host;
    }

    /** A cell that runs under several JVM configurations adds up its samples and keeps its worst verdict. */
    void record(Planned planned, Cell result) {
        results.merge(planned, result, (earlier, later) -> merge(planned, earlier, later));
    }

    List<Cell> caughtControls() {
        return results.values().stream()
                .filter(cell -> cell.status() == Status.CAUGHT)
                .map(cell -> cell.toBuilder().failure(null).outcomes(List.of()).build())
                .toList();
    }

    /** The cells in the plan's order, each judged against the others. */
    List<Cell> judged(String whyUnfinished) {
        List<Cell> raw = plan.stream()
                .map(planned -> {
                    Cell cell = results.get(planned);
                    return cell == null
                            ? planned.on(host)
                                    .notRun(Skip.UNFINISHED, whyUnfinished)
                                    .build()
                            : Unobserved.explain(planned, cell, host);
                })
                .toList();
        CrossCheck crossCheck = new CrossCheck(host.arch(), results);
        List<Cell> controls =
                raw.stream().filter(cell -> cell.variant() != null).toList();
        return IntStream.range(0, plan.size())
                .mapToObj(index -> Backing.judge(crossCheck.judge(plan.get(index), raw.get(index)), controls))
                .toList();
    }

    private static Cell merge(Planned planned, Cell earlier, Cell later) {
        boolean laterIsWorse = later.status().compareTo(earlier.status()) < 0;
        Cell worse = laterIsWorse ? later : earlier;
        Map<String, Long> counts = Stream.concat(earlier.outcomes().stream(), later.outcomes().stream())
                .collect(Collectors.toMap(Outcome::id, Outcome::count, Long::sum));
        return worse.toBuilder()
                .samples(earlier.samples() + later.samples())
                .millis(earlier.millis() + later.millis())
                .addEngineTime(Duration.ofMillis((laterIsWorse ? earlier : later).engineMillis()))
                .configurations(Stream.concat(earlier.configurations().stream(), later.configurations().stream())
                        .toList())
                .outcomes(Grading.of(planned.test()).grade(counts))
                .build();
    }
}
