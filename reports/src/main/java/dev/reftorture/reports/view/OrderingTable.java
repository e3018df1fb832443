package dev.reftorture.reports.view;

import dev.reftorture.reports.results.CompiledOrdering;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What each operation and variant compiles to, by target. */
public record OrderingTable(List<String> targets, List<Row> rows) {
    public record Row(String operation, String variant, List<Code> codes) {}

    /** Where a control's code is the {@code sameAsDefault}, no stress on that target can tell the two apart. */
    public record Code(List<String> instructions, boolean recorded, boolean sameAsDefault) {}

    public static OrderingTable of(List<CompiledOrdering> orderings) {
        List<String> targets =
                orderings.stream().map(CompiledOrdering::target).distinct().toList();
        List<Row> rows = new ArrayList<>();
        Groups.of(orderings, CompiledOrdering::operation).forEach((operation, same) -> {
            Map<String, List<CompiledOrdering>> variants =
                    Groups.sorted(same, ordering -> Objects.requireNonNullElse(ordering.variant(), ""));
            List<CompiledOrdering> defaults = variants.getOrDefault("", List.of());
            variants.forEach((variant, codes) -> rows.add(new Row(
                    operation,
                    variant,
                    targets.stream()
                            .map(target -> {
                                Optional<List<String>> code = on(target, codes);
                                return new Code(
                                        code.orElse(List.of()),
                                        code.isPresent(),
                                        !variant.isEmpty() && code.isPresent() && code.equals(on(target, defaults)));
                            })
                            .toList())));
        });
        return new OrderingTable(targets, List.copyOf(rows));
    }

    private static Optional<List<String>> on(String target, List<CompiledOrdering> orderings) {
        return orderings.stream()
                .filter(ordering -> ordering.target().equals(target))
                .findFirst()
                .map(CompiledOrdering::instructions);
    }
}
