package dev.reftorture.reports.view;

import java.util.List;
import java.util.function.Function;

/** A heading over neighbouring columns. */
public record Span(Platform platform, String label, int width) {
    /** The items are in the order of their platforms, and then of their labels. */
    static <T> List<Span> over(List<T> items, Function<T, Platform> platform, Function<T, String> label) {
        return Groups.of(items, item -> new Span(platform.apply(item), label.apply(item), 0)).entrySet().stream()
                .map(group -> new Span(
                        group.getKey().platform(),
                        group.getKey().label(),
                        group.getValue().size()))
                .toList();
    }
}
