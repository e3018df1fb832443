package dev.reftorture.reports.results;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The few names that a report must know: how to order its columns, and which of them are memory models. */
public final class Names {
    /** From the strongest to the weakest. */
    public static final List<String> MEMORY_MODELS = List.of("sc", "tso", "armv8", "rc11", "jmm");

    public static final Comparator<String> ENGINE_ORDER = firstThese(
            Stream.concat(Stream.of("jcstress", "lincheck-stress", "lincheck-model", "native"), MEMORY_MODELS.stream())
                    .toList());
    public static final Comparator<String> SUBJECT_ORDER = firstThese(List.of("c-jna", "c-ffm", "c", "java", "mixed"));
    public static final Comparator<String> ARCHITECTURE_ORDER = firstThese(List.of("x86-64", "AArch64"));

    private Names() {}

    public static boolean isModelled(String engine) {
        return MEMORY_MODELS.contains(engine) || engine.equals("lincheck-model");
    }

    /** What a memory model describes, or nothing for any other engine. */
    public static String describedBy(String engine) {
        return switch (engine) {
            case "sc" -> "in order";
            case "tso" -> "x86";
            case "armv8" -> "Arm";
            case "rc11" -> "C11";
            case "jmm" -> "Java";
            default -> "";
        };
    }

    /** Whether this engine can show a missing release or acquire on any host. */
    public static boolean isWeakModel(String engine) {
        return engine.equals("armv8") || engine.equals("rc11") || engine.equals("jmm");
    }

    /** Such a scenario measures a binding and claims nothing about a reference count. */
    public static boolean isCalibration(String scenario) {
        return scenario.startsWith("calibration/");
    }

    public static boolean isSoak(String scenario) {
        return scenario.startsWith("soak/");
    }

    private static Comparator<String> firstThese(List<String> known) {
        return Comparator.<String>comparingInt(name -> known.contains(name) ? known.indexOf(name) : known.size())
                .thenComparing(Comparator.naturalOrder());
    }
}
