package dev.reftorture.bench;

import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.engine.JcstressSampler;
import dev.reftorture.harness.engine.StressTally;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.UnderTest;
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
    private static final int TURNS = 5;

    private record Rates(double ours, double stock) {}

    private record SampleJob(PlannedCell cell) implements Job<Cell> {
        @Override
        public void run(Consumer<Cell> results) throws InterruptedException {
            UnderTest.Choice.set(HardwareSubject.withId(cell.subjectId()).open(cell.control()));
            new StressTally(cell.test()).sampleFor(WARM_UP);
            StressTally tally = new StressTally(cell.test());
            tally.sampleFor(TIME);
            CellBuilder result = Cell.builder("", "", "", null, "", Basis.HARDWARE);
            tally.report(result);
            results.accept(result.build());
        }
    }

    void measure() throws IOException, InterruptedException {
        for (SubjectName subject : List.of(SubjectName.C_JNA, SubjectName.C_FFM, SubjectName.JAVA)) {
            Rates samples = compare(cell(TwoIncrements.class, subject, null));
            table.show("Samples a second, " + subject.id(), samples.ours, "stock: " + Table.digits(samples.stock));
            table.atLeast("  times stock's", samples.ours / samples.stock, 1);
            Rates caught = compare(cell(DestroyedOnce.class, subject, Control.SECOND_READ));
            table.show("  collisions a second in second-read", caught.ours, "stock: " + Table.digits(caught.stock));
        }
    }

    /** The medians. A control's rate is that of its forbidden outcomes. */
    private Rates compare(PlannedCell cell) throws IOException, InterruptedException {
        ListStatistics ours = new ListStatistics();
        ListStatistics stock = new ListStatistics();
        for (int turn = 0; turn < TURNS; turn++) {
            ours.addValue(perSecond(ours(cell), cell.control() != null));
            stock.addValue(perSecond(stock(cell), cell.control() != null));
        }
        return new Rates(ours.getPercentile(50), stock.getPercentile(50));
    }

    private static PlannedCell cell(Class<?> test, SubjectName subject, @Nullable Control control) {
        return new PlannedCell(new ScenarioClass(test), subject, control, Engine.JCSTRESS);
    }

    private static List<Outcome> ours(PlannedCell cell) throws InterruptedException {
        List<Cell> results = new ArrayList<>();
        new Fork(JcstressSampler.JVM_FLAGS)
                .run(new SampleJob(cell), Cell.class, () -> TIME.multipliedBy(10), results::add);
        return results.getFirst().outcomes();
    }

    private List<Outcome> stock(PlannedCell cell) throws IOException, InterruptedException {
        TestResult result = new StockJcstress(workshop).sample(cell, TIME);
        return result.getStateKeys().stream()
                .map(id -> Grading.of(cell.test()).grade(id, result.getCount(id)))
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
