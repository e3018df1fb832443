package dev.reftorture.harness.adapter;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.host.ArmTools;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.HostHeaders;
import dev.reftorture.probe.compile.Language;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Rustc;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.ProbedCode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A user's code in each AArch64 build.
 *
 * @param obstacle why this host cannot run it, in which case there are no builds
 */
record ArmCode(Map<Build, ProbedCode> builds, Optional<String> obstacle) {
    /** Scenarios follow from the host's build, so these builds must define the functions that it offers. */
    static ArmCode load(AdapterSources sources, Set<Operation> offered) {
        boolean cxx = sources.files().stream()
                .anyMatch(file -> Language.of(Path.of(file)).equals(Optional.of(Language.CXX)));
        Optional<String> missing = ArmTools.missing(cxx)
                .or(() -> sources.isRust()
                        ? Rustc.of(Toolchain.fromEnvironment()).lackOfTheArmTarget()
                        : Optional.empty());
        if (missing.isPresent()) {
            return new ArmCode(Map.of(), missing);
        }
        try {
            Map<Build, ProbedCode> builds = Arrays.stream(Build.values())
                    .collect(Collectors.groupingBy(build -> build.compiledAs(sources.withHeader())))
                    .entrySet()
                    .stream()
                    // A list, since a hash table may not split between two entries.
                    .toList()
                    .parallelStream()
                    .flatMap(alike -> {
                        ProbedBinary binary = alike.getKey().compile(sources.withHeader());
                        return alike.getValue().stream()
                                .map(build -> Map.entry(build, ProbedCode.onArm(sources, binary, build)));
                    })
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            return new ArmCode(builds, Optional.empty()).offering(offered);
        } catch (BuildException e) {
            return new ArmCode(Map.of(), Optional.of("The code does not build for AArch64: " + firstError(e)));
        }
    }

    private ArmCode offering(Set<Operation> offered) {
        return builds.values().stream().allMatch(code -> code.offered().equals(offered))
                ? this
                : new ArmCode(
                        Map.of(), Optional.of("The code defines other functions for AArch64 than for this host."));
    }

    /** Why a scenario cannot run, if this sentence says that it reached a name that the build lacks. */
    Optional<String> missingLibrary(String sentence) {
        return builds.values().stream()
                .flatMap(code -> code.library().undefinedReached().keySet().stream())
                .filter(name -> sentence.contains(" " + name + ", "))
                .min(Comparator.naturalOrder())
                .map(name -> "The code uses " + name + ", and no library that has it is installed for AArch64.");
    }

    /** Why a failure that only these builds show may not be the code's own. */
    Optional<String> doubt() {
        return headers(HostHeaders::possible)
                .map(headers ->
                        "It fails here and not under rc11, but was built with headers that are installed for this host, and may describe its CPU: "
                                + headers + ". Install their package for arm64, or name AArch64's headers with -I.");
    }

    Stream<String> caveats() {
        return headers(HostHeaders::certain)
                .map(headers -> "The AArch64 build read headers that were made for this host: " + headers + ".")
                .stream();
    }

    private Optional<String> headers(Function<ProbedBinary, List<String>> which) {
        return Optional.ofNullable(builds.get(Build.LSE))
                .map(code -> code.library().binary())
                .map(which)
                .filter(headers -> !headers.isEmpty())
                .map(Prose::some);
    }

    Forms forms(Function<ProbedCode, Program> program) {
        return Forms.onArm(build -> program.apply(Objects.requireNonNull(builds.get(build))));
    }

    private static String firstError(BuildException problem) {
        List<String> lines = String.valueOf(problem.getMessage()).lines().toList();
        return lines.stream()
                .filter(line -> line.matches("(?i).*error(\\[\\w+])?: .*"))
                .findFirst()
                .orElse(lines.getLast())
                .replaceFirst("^/[^:]*/", "");
    }
}
