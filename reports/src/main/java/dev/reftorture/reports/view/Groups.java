package dev.reftorture.reports.view;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Grouping in a fixed order, on which a reproducible report depends. */
public final class Groups {
    private Groups() {}

    /** In the order in which the keys first appear. */
    public static <K, T> Map<K, List<T>> of(Collection<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    public static <K extends Comparable<K>, T> Map<K, List<T>> sorted(Collection<T> items, Function<T, K> key) {
        return new TreeMap<>(of(items, key));
    }
}
