package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaMethod;
import org.jspecify.annotations.Nullable;

/** {@code Thread}. The test's own threads are the only ones that run. */
final class Threads {
    private Threads() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (method.name) {
            case "currentThread", "currentCarrierThread" -> (thread, _) -> thread.parking.current().handle;
            case "yield0", "clearInterruptEvent", "setPriority0", "setNativeName" -> Intrinsic.NOTHING;
            case "sleepNanos" -> Intrinsic.action((thread, values) -> thread.parking.sleep(values[0]));
            case "interrupt0" ->
                Intrinsic.action((thread, values) -> thread.parking.interrupt(thread.object(values[0])));
            case "holdsLock" ->
                Intrinsic.test((thread, values) -> thread.monitors.holdCount(thread.object(values[0])) > 0);
            case "getThreadGroup" -> (thread, values) -> thread.get(thread.get(values[0], "holder"), "group");
            case "getContextClassLoader" -> (thread, _) -> ClassMirrors.loader(thread.vm);
            case "<init>", "start" ->
                (thread, _) -> {
                    throw thread.cannotSee("a thread of the code's own");
                };
            case "alive", "threadState" ->
                (thread, values) -> {
                    if (values[0] != thread.parking.current().handle || !method.name.equals("alive")) {
                        throw thread.cannotSee("the state of a thread");
                    }
                    return 1;
                };
            default -> null;
        };
    }
}
