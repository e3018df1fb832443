package dev.reftorture.harness.driver;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.util.List;

/**
 * The engines that check an adapter.
 *
 * @param explicit whether the user named them, or they are the defaults
 */
record EngineChoice(List<Engine> engines, boolean explicit) {
    private static final List<Engine> FOR_MEMORY = List.of(Engine.RC11, Engine.ARMV8);
    private static final List<Engine> FOR_OBJECTS =
            List.of(Engine.JCSTRESS, Engine.LINCHECK_MODEL, Engine.LINCHECK_STRESS);

    /** Throws an {@link IllegalArgumentException} if a named engine cannot run this kind of adapter. */
    static EngineChoice of(AdapterClass adapter, List<String> named) {
        if (named.isEmpty()) {
            return new EngineChoice(adapter.isOnMemory() ? FOR_MEMORY : FOR_OBJECTS, false);
        }
        // Each constant of the public enum has the name of the engine that it stands for.
        List<Engine> engines = named.stream().map(Engine::valueOf).toList();
        for (Engine engine : engines) {
            if (!takes(engine, adapter)) {
                throw new IllegalArgumentException(engine.name() + " cannot run " + adapter.label() + ": it takes "
                        + (adapter.isOnMemory() ? "an ObjectAdapter." : "a MemoryAdapter."));
            }
        }
        return new EngineChoice(engines, true);
    }

    private static boolean takes(Engine engine, AdapterClass adapter) {
        return switch (engine) {
            case SC, TSO, RC11, ARMV8 -> adapter.isOnMemory();
            case JCSTRESS, LINCHECK_MODEL, LINCHECK_STRESS -> !adapter.isOnMemory();
            case SOAK -> false;
        };
    }
}
