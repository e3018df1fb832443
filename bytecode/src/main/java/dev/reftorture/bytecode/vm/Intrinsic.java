package dev.reftorture.bytecode.vm;

import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** What runs in place of a method's bytecode. */
@FunctionalInterface
public interface Intrinsic {
    Intrinsic NOTHING = constant(0);

    /** Takes the receiver and then one value for each parameter. */
    long run(JavaThread thread, long[] arguments);

    static Intrinsic constant(long value) {
        return (_, _) -> value;
    }

    static Intrinsic action(BiConsumer<JavaThread, long[]> action) {
        return (thread, arguments) -> {
            action.accept(thread, arguments);
            return 0;
        };
    }

    static Intrinsic test(BiPredicate<JavaThread, long[]> test) {
        return (thread, arguments) -> test.test(thread, arguments) ? 1 : 0;
    }
}
