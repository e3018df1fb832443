package dev.reftorture.harness.fork;

import java.util.List;
import java.util.function.Consumer;

/** The JVM's ahead-of-time cache, which the launcher makes and names. */
public final class StartupCache {
    private StartupCache() {}

    /** Whether this JVM is being recorded for the cache. It then runs jobs itself, so that their classes are in it too. */
    public static boolean isRecording() {
        return Boolean.getBoolean("reftorture.warming-up");
    }

    static Ending runHere(Job<?> job, Consumer<Object> results) {
        try {
            ((Job<?>) Wire.copy(job)).run(result -> results.accept(Wire.copy(result)));
            return new Ending.Finished();
        } catch (Exception e) {
            return new Ending.Crashed(1, List.of(e.toString()));
        }
    }

    /** For a child JVM with these flags. One that cannot use the cache starts without it, and says nothing. */
    static List<String> flags(List<String> jvmFlags) {
        String cache = System.getProperty("reftorture.startup-cache");
        return cache == null ? List.of() : flags(cache, jvmFlags);
    }

    static List<String> flags(String cache, List<String> jvmFlags) {
        // The cache loads all its classes. Lincheck's agent redefines every loaded class after each check, and HotSpot
        // doubles the constant pool of some of Jackson's each time, until one check takes minutes.
        if (jvmFlags.contains("-XX:+EnableDynamicAgentLoading")
                || jvmFlags.stream().anyMatch(Fork::startsADebugger)) {
            return List.of();
        }
        // The cache's method profiles hurry a short job, but mislead the optimising compiler.
        String profiles = jvmFlags.contains("-XX:TieredStopAtLevel=1") ? "+" : "-";
        return List.of(
                "-XX:AOTCache=" + cache,
                "-Xlog:disable",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:" + profiles + "AOTReplayTraining");
    }
}
