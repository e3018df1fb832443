package dev.reftorture.harness.host;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.probe.compile.Toolchain;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What this host lacks to run built-in C that is compiled where it runs. */
public final class Compilers {
    /** Each cell of a plan asks. */
    private static final Map<Engine, Optional<String>> MISSING = new ConcurrentHashMap<>();

    private Compilers() {}

    public static Optional<String> missingFor(Engine engine) {
        return MISSING.computeIfAbsent(
                engine,
                _ -> engine == Engine.ARMV8
                        ? ArmTools.missing(false)
                        : Optional.of(
                                        "This subject is compiled where it runs, and there is no C compiler: sudo apt-get install gcc")
                                .filter(_ -> !Programs.isInstalled(
                                        Toolchain.fromEnvironment().cc())));
    }
}
