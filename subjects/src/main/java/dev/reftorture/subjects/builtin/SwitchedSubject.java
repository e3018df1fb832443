package dev.reftorture.subjects.builtin;

import dev.reftorture.api.Memory;
import dev.reftorture.runtime.Binding;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.scenarios.UnderTest;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios take their subject from a constant, which stress needs for speed. The explorer does not, so here the
 * constant forwards to whichever runtime is being explored, and one JVM serves them all.
 */
final class SwitchedSubject {
    private static final AtomicReference<@Nullable Subject> CURRENT = new AtomicReference<>();

    static {
        UnderTest.Choice.set(
                new Subject(forwarding(Binding.class, Subject::binding), forwarding(Memory.class, Subject::memory)));
    }

    private SwitchedSubject() {}

    static void to(Subject subject) {
        CURRENT.set(subject);
    }

    private static <T> T forwarding(Class<T> type, Function<Subject, T> part) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (_, method, arguments) -> {
                    try {
                        return method.invoke(part.apply(Objects.requireNonNull(CURRENT.get())), arguments);
                    } catch (InvocationTargetException thrown) {
                        throw Objects.requireNonNull(thrown.getCause());
                    }
                }));
    }
}
