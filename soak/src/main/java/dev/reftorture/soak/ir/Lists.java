package dev.reftorture.soak.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Edited copies of immutable lists. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> plus(List<T> list, T last) {
        return concat(list, List.of(last));
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        return splice(first, first.size(), first.size(), second);
    }

    public static <T> List<T> with(List<T> list, int index, T replacement) {
        return splice(list, index, index + 1, List.of(replacement));
    }

    public static <T> List<T> without(List<T> list, int index) {
        return splice(list, index, index + 1, List.of());
    }

    public static <T> List<T> from(List<T> list, int index) {
        return List.copyOf(list.subList(index, list.size()));
    }

    public static <T> List<T> splice(List<T> list, int from, int to, List<T> replacement) {
        List<T> copy = new ArrayList<>(list.subList(0, from));
        copy.addAll(replacement);
        copy.addAll(list.subList(to, list.size()));
        return Collections.unmodifiableList(copy);
    }

    public static <T, R> List<R> map(List<T> list, Function<T, R> function) {
        List<R> mapped = new ArrayList<>(list.size());
        for (T element : list) {
            mapped.add(function.apply(element));
        }
        return Collections.unmodifiableList(mapped);
    }
}
