package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Usage: Rehearsal MACHINES OUT [PART...]. Chooses what to run, and checks what the nightly published. */
public final class Rehearsal {
    private static final List<String> PARTS = List.of("nightly", "ci-x86", "ci-aarch64");
    private static final String X86 = "ubuntu-24.04";
    private static final String ARM = "ubuntu-24.04-arm";
    private static final List<String> BOTH_HOSTS = List.of("aarch64 emulated", "x86_64");
    private static final int SHOWN_LINES = 30;

    /** Emulation is too slow for more by default. These are the parts that differ on an AArch64 host. */
    private static final String EMULATED_TESTS =
            "dev.reftorture.probe.**.*Test,dev.reftorture.aarch64.*Test,ArmTest#aBugInTheExclusivePair*";

    private static final String SCENARIO = "--scenario inc-dec/two-increments";
    private static final String X86_SHARD = SCENARIO + " --subject c,c-ffm,java --engine jcstress,rc11,armv8";
    /** It does not fill its budget, since how long an emulated JVM takes to start varies too much. */
    private static final String EMULATED_SHARD = SCENARIO + " --subject c-ffm --engine jcstress --time 2s";

    private static final String EMULATED_SMOKE = SCENARIO + " --subject c,java --engine jcstress,rc11";

    private final Map<String, Machine> runners;
    private final Path out;
    private final List<String> problems = new ArrayList<>();

    private Rehearsal(Path machines, Path out) {
        this.out = out;
        runners = Map.of(
                X86,
                new RootMachine(
                        machines,
                        "amd64",
                        Map.of("NIGHTLY_BUDGET", setting("X86_BUDGET", "100s"), "NIGHTLY_OPTIONS", X86_SHARD),
                        Map.of("MAVEN_ARGS", only(setting("X86_TESTS", "all")))),
                ARM,
                new RootMachine(
                        machines,
                        "arm64",
                        Map.of("NIGHTLY_BUDGET", setting("EMULATED_BUDGET", "20m"), "NIGHTLY_OPTIONS", EMULATED_SHARD),
                        Map.of(
                                "MAVEN_ARGS",
                                only(setting("EMULATED_TESTS", EMULATED_TESTS)),
                                "RUN_OPTIONS",
                                EMULATED_SMOKE)));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> parts = arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : PARTS;
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", PARTS) + ".");
            System.exit(2);
        }
        Path out = Files.createTempDirectory(Files.createDirectories(Path.of(arguments[1])), "rehearsal-");
        out.toFile().setReadable(true, false);
        out.toFile().setExecutable(true, false);
        System.out.println("Logs and pages: " + out);
        Rehearsal rehearsal = new Rehearsal(Path.of(arguments[0]), out);
        // The nightly goes first, so that it cannot lean on a package that only the tests install.
        for (String part : PARTS.stream().filter(parts::contains).toList()) {
            switch (part) {
                case "nightly" -> rehearsal.twoNights();
                default -> rehearsal.push(part, part.equals("ci-x86") ? X86 : ARM);
            }
        }
        rehearsal.problems.forEach(problem -> System.out.println("\n" + problem));
        System.out.println(rehearsal.problems.isEmpty() ? "PASS: " + String.join(", ", parts) : "FAIL");
        System.exit(rehearsal.problems.isEmpty() ? 0 : 1);
    }

    private void push(String part, String runner) throws IOException, InterruptedException {
        note(start("ci", 1, part, "").attempt((_, label) -> label.equals(runner)));
    }

    /** The first night loses its ARM runner. The second is whole, and its last jobs are then run again. */
    private void twoNights() throws IOException, InterruptedException {
        WorkflowRun first = start("nightly", 1, "night-1", "");
        System.out.println("The first night gets no ARM runner. Its merge must fail, and its page still be published.");
        List<Path> failed = new ArrayList<>(first.attempt((_, label) -> !label.equals(ARM)));
        if (!failed.remove(first.log("report", 0))) {
            problems.add("The night without ARM passed.");
        }
        note(failed);
        checkPage(first.page(), List.of("x86_64"), false);

        // An emulated host never counts as the hardware that a merge expects.
        WorkflowRun second = start("nightly", 2, "night-2", "x86_64");
        note(second.attempt((_, _) -> true));
        checkPage(second.page(), BOTH_HOSTS, true);
        note(second.attempt((job, _) -> !job.equals("shard")));
        checkPage(second.page(), BOTH_HOSTS, true);
    }

    private WorkflowRun start(String workflow, int number, String folder, String architectures) throws IOException {
        JsonNode file = Yaml.read(Path.of(".github/workflows", workflow + ".yml"));
        Map<String, String> variables = Map.of("NIGHTLY_SHARDS", "[\"1/1\"]", "NIGHTLY_ARCHITECTURES", architectures);
        Repository repository = new Repository(runners, variables, System.out);
        return new WorkflowRun(file, number, repository, out.resolve(folder));
    }

    private void checkPage(Path page, List<String> expectedHosts, boolean hasHistory) throws IOException {
        if (!Files.exists(page.resolve("index.html"))) {
            problems.add("Nothing was published to " + page + ".");
            return;
        }
        List<String> hosts = new ObjectMapper()
                .readTree(page.resolve("results.json").toFile())
                .path("hosts")
                .valueStream()
                .map(host -> host.path("arch").asText() + (host.path("emulated").asBoolean() ? " emulated" : ""))
                .sorted()
                .toList();
        if (!hosts.equals(expectedHosts)) {
            problems.add(page + " has the hosts " + hosts + ".");
        }
        if (hasHistory && !Files.readString(page.resolve("index.html")).contains("id=\"history\"")) {
            problems.add(page + " does not show the night before.");
        }
        System.out.println("Published " + page.resolve("index.html") + " with " + String.join(" and ", hosts));
    }

    private void note(List<Path> failedLogs) throws IOException {
        for (Path log : failedLogs) {
            List<String> lines = Files.readAllLines(log);
            problems.add("A job failed. The end of " + log + ":\n"
                    + String.join("\n", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size())));
        }
    }

    private static String only(String tests) {
        return tests.equals("all") ? "" : "-Dtest=" + tests + " -Dsurefire.failIfNoSpecifiedTests=false";
    }

    private static String setting(String name, String otherwise) {
        return System.getenv().getOrDefault(name, otherwise);
    }
}
