package dev.reftorture.bench;

import static dev.reftorture.bench.Workshop.inCheckout;
import static dev.reftorture.bench.Workshop.reftorture;

import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.incdec.TwoIncrements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Whole checks of large programs, with compilation, in turns with any GenMC that is on the path. */
record Exploring(Workshop workshop, Table table) {
    private static final String INPUTS = inCheckout("bench/src/main");
    private static final int RUNS = 3;
    private static final int MOST_MEGABYTES = 512;
    private static final Duration FOR_GENMC = Duration.ofMinutes(2);

    private record Sized(String name, int threads) {
        String file() {
            return INPUTS + "/c/programs/" + name + ".c";
        }

        @Override
        public String toString() {
            return name + " (" + threads + ")";
        }
    }

    void measure() throws IOException, InterruptedException {
        boolean hasGenmc = Arrays.stream(System.getenv("PATH").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "genmc")));
        if (!hasGenmc) {
            table.out().println("There is no genmc on the path, so this compared nothing.");
        }
        List<Double> ratios = new ArrayList<>();
        for (Sized program : List.of(
                new Sized("ainc", 9),
                new Sized("binc", 6),
                new Sized("casw", 6),
                new Sized("indexer", 16),
                new Sized("lastzero", 15),
                new Sized("readers", 17))) {
            Workshop.Ended ours = underRc11(program);
            table.show(program + ", s", ours.seconds(), ours.peakMegabytes() + " MB");
            if (hasGenmc) {
                ratios.add(genmc(program) / ours.seconds());
                table.atLeast("  times as fast as GenMC", ratios.getLast(), 1);
            }
        }
        if (hasGenmc) {
            table.atLeast(
                    "The geometric mean of those",
                    Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
                    5);
        }
        for (Sized owners : List.of(new Sized("owners", 4), new Sized("owners", 5))) {
            show(owners.toString(), underRc11(owners), owners.threads == 4 ? 3 : 30);
            if (hasGenmc) {
                genmc(owners);
            }
        }
        for (String way : List.of("MUTEX", "SPIN_LOCK", "TEST_FIRST", "FETCH_ADD", "RETRY")) {
            table.show(
                    "waiting (4) by " + way + ", s",
                    underRc11(new Sized("waiting", 4), "-DWAY=" + way).seconds());
        }
        show(
                "A count under a spin lock, both models",
                median(0, "check", inCheckout("harness/src/test/resources/cases/arm-only-skipped.c"), "--", "-DFIXED"),
                15);
        show(
                "std::shared_ptr and weak_ptr, both models",
                median(0, "check", inCheckout("runtime-native/src/main/c/adapter/template.cpp")),
                10);
        table.show(
                "Two threads that compute before they race, both models, s",
                median(0, "check", INPUTS + "/c/programs/prelude.c").seconds());
        table.show(
                "The same in Java, after a long set-up, s",
                median(0, "check", INPUTS + "/adapters/Prelude.java").seconds());
        catchALostIncrement();
    }

    /** Stock jcstress gets the twin's control, which has the adapter's bug. */
    private void catchALostIncrement() throws IOException, InterruptedException {
        String adapter = INPUTS + "/adapters/LostIncrement.java";
        double underJmm = median(1, "check", adapter).seconds();
        table.show("To catch a lost increment in Java: jmm, s", underJmm);
        table.show(
                "  what Lincheck's model checker adds to that, s",
                workshop.run(1, reftorture("check", adapter, "--engine", "jmm,lincheck-model"))
                                .seconds()
                        - underJmm);
        table.show(
                "  stock jcstress, s",
                new StockJcstress(workshop)
                        .secondsToCatch(List.of(BuiltInCells.of(
                                new ScenarioClass(TwoIncrements.class),
                                SubjectName.JAVA,
                                Control.NON_ATOMIC_INCREMENT,
                                Engine.JCSTRESS))));
    }

    private void show(String what, Workshop.Ended ended, double seconds) {
        table.atMost(what + ", s", ended.seconds(), seconds);
        table.atMost("  peak memory of one process, MB", (double) ended.peakMegabytes(), MOST_MEGABYTES);
    }

    private Workshop.Ended underRc11(Sized program, String... flags) throws IOException, InterruptedException {
        return median(
                0,
                Stream.concat(
                                Stream.of("check", program.file(), "--engine", "rc11", "--", "-DN=" + program.threads),
                                Stream.of(flags))
                        .toArray(String[]::new));
    }

    private double genmc(Sized program) throws IOException, InterruptedException {
        double seconds = workshop.run(
                        Set.of(0, 124),
                        List.of(
                                "timeout",
                                FOR_GENMC.toSeconds() + "s",
                                "genmc",
                                "-rc11",
                                "-disable-estimation",
                                "--",
                                "-DN=" + program.threads,
                                program.file()))
                .seconds();
        table.show("  GenMC, s", seconds, seconds >= FOR_GENMC.toSeconds() ? "not finished" : "");
        return seconds;
    }

    private Workshop.Ended median(int exitCode, String... arguments) throws IOException, InterruptedException {
        return workshop.median(RUNS, exitCode, reftorture(arguments));
    }
}
