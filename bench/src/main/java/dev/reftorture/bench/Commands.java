package dev.reftorture.bench;

import static dev.reftorture.bench.Workshop.inCheckout;
import static dev.reftorture.bench.Workshop.reftorture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Whole commands, each as the median of five runs with an empty compile cache. */
record Commands(Workshop workshop, Table table) {
    private static final int RUNS = 5;
    private static final String LITMUS = inCheckout("explorer/src/test/resources/litmus");

    // Stated figures for this kind of machine. Neither tool runs here.
    private static final double GENMC_FOUR_OWNERS = 18;
    private static final double GENMC_THREE_OWNERS = 36;
    private static final double HERD_GENERATED = 9;

    void measure() throws IOException, InterruptedException {
        scale("four-owners", 369_600, GENMC_FOUR_OWNERS / 5);
        scale("three-owners-twice", 756_756, GENMC_THREE_OWNERS / 5);
        List<String> generated = new ArrayList<>(reftorture("litmus", "--model", "rc11"));
        generated.addAll(files(Path.of(LITMUS, "generated"), ".litmus"));
        table.atMost("litmus generated/*, s", median(0, generated).seconds(), HERD_GENERATED / 4);

        String bug = files(Path.of(inCheckout("harness/src/test/resources")), "field-bugs/relaxed-unique.c")
                .getFirst();
        table.atMost(
                "check --engine rc11, s",
                median(1, reftorture("check", bug, "--engine", "rc11")).seconds(),
                3);
        table.show(
                "check under rc11 and armv8, of the fixed code, s",
                median(0, reftorture("check", bug, "--", "-DFIXED")).seconds());
        table.atMost(
                "check --engine rc11 --out, s",
                median(1, reftorture("check", bug, "--engine", "rc11", "--out", "out"))
                        .seconds(),
                3);
        String witness = files(workshop.resolve("out/witnesses"), ".json").getFirst();
        table.atMost("replay, s", median(1, reftorture("replay", witness)).seconds(), 1.5);
        table.atMost("list, s", median(0, reftorture("list")).seconds(), 0.5);
        table.atMost("--help, s", median(0, reftorture("--help")).seconds(), 0.5);
    }

    private void scale(String name, long executions, double target) throws IOException, InterruptedException {
        Workshop.Ended ended = median(0, reftorture("litmus", LITMUS + "/scale/" + name + ".litmus"));
        if (!ended.output().contains(" Always " + executions + " 0")
                || ended.output().contains("Undef")) {
            throw new IllegalStateException("A wrong answer:\n" + ended.output());
        }
        table.atMost("litmus " + name + ", s", ended.seconds(), target);
        table.atMost("  peak memory, MB", (double) ended.peakMegabytes(), 1024);
    }

    private Workshop.Ended median(int exitCode, List<String> command) throws IOException, InterruptedException {
        return workshop.median(RUNS, exitCode, command);
    }

    private static List<String> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.map(Path::toString)
                    .filter(name -> name.endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
