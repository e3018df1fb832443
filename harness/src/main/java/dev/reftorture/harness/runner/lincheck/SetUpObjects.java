package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.subjects.jvm.Owners;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ObjectTracker;
import org.jspecify.annotations.Nullable;

/**
 * Has the model checker treat what set-up made as it treats what a specification's constructor made. It takes a new
 * object for one thread's own, and never switches at its fields, until it sees the object stored somewhere shared. It
 * misses a store by {@code clone} or {@code Arrays.copyOf}, and would then pass a racy count. Lincheck has no API for
 * this.
 */
final class SetUpObjects {
    private @Nullable Object lastStrategy;

    /** Call it on a thread of the model checker's. */
    void share() {
        try {
            Class<?> threads = Class.forName("sun.nio.ch.lincheck.ThreadDescriptor");
            Object thread = threads.getMethod("getCurrentThreadDescriptor").invoke(null);
            Object strategy = threads.getMethod("getEventTracker").invoke(thread);
            Method getter = strategy.getClass().getDeclaredMethod("getObjectTracker");
            getter.setAccessible(true);
            ObjectTracker tracker = (ObjectTracker) getter.invoke(strategy);
            List<@Nullable Object> made = new ArrayList<>();
            tracker.enumerateObjectEntries()
                    .iterator()
                    .forEachRemaining(
                            entry -> made.add(entry.getObjectWeakReference().get()));
            for (Object object : made) {
                // As if it were stored in a static field.
                tracker.registerObjectLink(null, object);
                if (object instanceof Owners<?> && !strategy.equals(lastStrategy)) {
                    lastStrategy = strategy;
                    watchClassesOf(object);
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This is not the Lincheck that reftorture was built with.", e);
        }
    }

    /** Lincheck starts to watch a class at a {@code new}, which an object that reflection made has not had. */
    private static void watchClassesOf(Object root) throws ReflectiveOperationException {
        Class<?> agent = Class.forName("org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation");
        agent.getMethod("ensureObjectIsTransformed", Object.class)
                .invoke(agent.getField("INSTANCE").get(null), root);
    }
}
