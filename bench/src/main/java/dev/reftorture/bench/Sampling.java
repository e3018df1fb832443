package dev.reftorture.bench;

import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.harness.runner.jcstress.StressTally;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.incdec.DestroyedOnce;
import dev.reftorture.scenarios.incdec.TwoIncrements;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jmh.util.ListStatistics;

/** Samples and collisions a second in one cell, here and under jcstress's own launcher, each in a new JVM. */
record Sampling(Workshop workshop, Table table) {
    private static final Duration TIME = Duration.ofSeconds(3);

    /** Stock jcstress starts its clock after a sanity check that runs the test for about this long. */
    private static final Duration WARM_UP = Duration.ofMillis(700);

    /** On virtual CPUs a rate can treble from one fork to the next, with the distance between their cores. */
    private static final int TURNS = 9;

    private record Rates(ListStatistics ours, ListStatistics stock) {
        void show(Table table, String what) {
            table.show(what, ours.getPercentile(50), spread(ours));
            table.show("  stock", stock.getPercentile(50), spread(stock));
            table.atLeast("  times stock's", ours.getPercentile(50) / Math.max(1, stock.getPercentile(50)), 1);
        }

        private static String spread(ListStatistics forks) {
            return "from " + Table.digits(forks.getMin()) + " to " + Table.digits(forks.getMax());
        }
    }

    private record SampleJob(PlannedCell cell) implements Job<Tally> {
        @Override
        public void run(Consumer<Tally> results) throws InterruptedException {
            BuiltInSubject subject =
                    new BuiltInSubject(SubjectName.withId(cell.id().subject()).orElseThrow(), Catalogue.all());
            StressTest test = subject.stressTests(cell.id()).getFirst();
            for (Duration time : List.of(WARM_UP, TIME)) {
                StressTally tally = new StressTally(test, () -> {});
                tally.select();
                tally.sampleUntil(Deadline.in(time));
                results.accept(tally.finding().tally());
            }
        }
    }

    void measure() throws IOException, InterruptedException {
        for (SubjectName subject : List.of(SubjectName.C_JNA, SubjectName.C_FFM, SubjectName.JAVA)) {
            compare(cell(TwoIncrements.class, subject, null)).show(table, "Samples a second, " + subject.id());
            compare(cell(DestroyedOnce.class, subject, Control.SECOND_READ))
                    .show(table, "Collisions a second in second-read, " + subject.id());
        }
    }

    /** A control's rate is that of its forbidden outcomes. */
    private Rates compare(PlannedCell cell) throws IOException, InterruptedException {
        ListStatistics ours = new ListStatistics();
        ListStatistics stock = new ListStatistics();
        for (int turn = 0; turn < TURNS; turn++) {
            ours.addValue(perSecond(ours(cell), cell.isControl()));
            stock.addValue(perSecond(stock(cell), cell.isControl()));
        }
        return new Rates(ours, stock);
    }

    private static PlannedCell cell(Class<?> test, SubjectName subject, @Nullable Control control) {
        return BuiltInCells.of(new ScenarioClass(test), subject, control, Engine.JCSTRESS);
    }

    private static List<Outcome> ours(PlannedCell cell) throws InterruptedException {
        List<Tally> results = new ArrayList<>();
        new Fork(Engine.JCSTRESS.jvmFlags(List.of()))
                .run(new SampleJob(cell), Tally.class, () -> TIME.multipliedBy(10), results::add);
        return results.get(1).outcomes();
    }

    private List<Outcome> stock(PlannedCell cell) throws IOException, InterruptedException {
        TestResult result = new StockJcstress(workshop).sample(cell, TIME);
        return result.getStateKeys().stream()
                .map(id -> new DeclaredOutcomes(new ScenarioClass(StockJcstress.classOf(cell)))
                        .grade(id, result.getCount(id)))
                .toList();
    }

    private static double perSecond(List<Outcome> outcomes, boolean forbiddenAlone) {
        return outcomes.stream()
                        .filter(outcome -> !forbiddenAlone || outcome.grade() == Grade.FORBIDDEN)
                        .mapToDouble(Outcome::count)
                        .sum()
                / TIME.toSeconds();
    }
}
