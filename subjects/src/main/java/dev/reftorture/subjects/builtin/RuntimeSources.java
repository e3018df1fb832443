package dev.reftorture.subjects.builtin;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.runtime.Control;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The C runtime's unmodified source with the test kit, as the explorer compiles it. */
public final class RuntimeSources {
    private static final List<String> UNITS = List.of(
            "ori/core.c",
            "ori/buffers.c",
            "ori/cascade.c",
            "ori/lists.c",
            "ori/tables.c",
            "kit/kit.c",
            "kit/explored.c");

    private static final List<String> HEADERS = List.of(
            "ori/ori.h",
            "ori/cascade.h",
            "ori/debug.h",
            "ori/diagnostics.h",
            "ori/extent.h",
            "ori/shared.h",
            "ori/header.h",
            "ori/orders.h",
            "ori/steps.h",
            "ori/ownership.h",
            "ori/platform.h",
            "kit/ledger.h");

    private RuntimeSources() {}

    public static Sources explored(@Nullable Control control) {
        return of(UNITS, control);
    }

    /** By the names that traces give them. */
    public static Map<String, Path> byName() {
        List<String> all = Stream.concat(UNITS.stream(), HEADERS.stream()).toList();
        return all.stream()
                .map(NativeFiles.sources(all)::resolve)
                .collect(Collectors.toMap(file -> String.valueOf(file.getFileName()), file -> file));
    }

    /** The atomic steps alone, each as a function. */
    public static Sources steps(@Nullable Control control) {
        return of(List.of("orderings/steps.c"), control);
    }

    private static Sources of(List<String> units, @Nullable Control control) {
        List<String> needed = new ArrayList<>(units);
        needed.addAll(HEADERS);
        if (control != null) {
            needed.add("controls/" + control.id() + ".h");
        }
        Path folder = NativeFiles.sources(needed);
        List<String> flags = new ArrayList<>(List.of("-std=c11", "-DORI_NO_DIAGNOSTICS", "-I" + folder.resolve("ori")));
        if (control != null) {
            flags.addAll(List.of("-include", folder.resolve(needed.getLast()).toString()));
        }
        return new Sources(units.stream().map(folder::resolve).toList(), flags);
    }
}
