package dev.reftorture.harness.cli;

import dev.reftorture.explorer.reduction.Reduction;
import dev.reftorture.harness.text.Names;
import dev.reftorture.reports.results.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --no-reduction}, for the commands that search. */
final class ReductionOption {
    @Option(
            names = "--no-reduction",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Also try the executions that symmetry, waiting or unobserved would leave out of a long search.")
    private List<String> names = new ArrayList<>();

    private record NamedReduction(Reduction reduction) implements Named {
        @Override
        public String name() {
            return reduction.name();
        }
    }

    List<Reduction> unwanted() {
        List<NamedReduction> all =
                Arrays.stream(Reduction.values()).map(NamedReduction::new).toList();
        return names.stream()
                .map(name -> Names.one("reduction", name, all).reduction())
                .toList();
    }
}
