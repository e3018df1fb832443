package dev.reftorture.soak.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What an instruction does. docs/running.md has the table of operands and results. */
public sealed interface Op {
    /** The operations that are nothing but their name. */
    enum Plain implements Op {
        ADD,
        LESS,
        EQUAL,
        LENGTH,
        SHOW,
        LET,
        BOX,
        TUPLE,
        UNBOX,
        GET,
        PUSH,
        SET,
        POP,
        SLICE,
        CONCAT,
        APPLY;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An integer. */
    record Const(long value) implements Op {}

    /** The number's digits, on the heap. */
    record Text(long number, boolean immortal) implements Op {}

    /** A list of the operands. */
    record ListOf(Type element) implements Op {}

    /** An enum whose payload is the operand. */
    record Variant(Type type, int tag) implements Op {}

    /** Projects from a tuple. */
    record Field(int index) implements Op {}

    /** Projects from an enum, which must have this tag. */
    record Payload(int tag) implements Op {}

    /** Calls a function that does not unwind. */
    record Call(String function) implements Op {}

    /**
     * Binds the function's first parameters to the operands.
     *
     * @param lent the positions of the captures that the closure holds no reference to
     */
    record Closure(String function, Set<Integer> lent) implements Op {}

    /** Makes each call on a thread of its own, waits for all, and gives the tuple of their results. */
    record Parallel(List<Task> tasks) implements Op {
        /** Deals the operands, or their values, out to the tasks. */
        public <T> List<List<T>> deal(List<T> operands) {
            List<List<T>> dealt = new ArrayList<>();
            int next = 0;
            for (Task task : tasks) {
                dealt.add(List.copyOf(operands.subList(next, next + task.arguments())));
                next += task.arguments();
            }
            return dealt;
        }
    }

    /** One call of a {@link Parallel}, and how many of its operands go to it. */
    record Task(String function, int arguments) {}

    /** Takes or gives up one reference to everything in the operand. */
    record Count(boolean increments, Strategy strategy) implements Op {}

    /** The functions that this names. */
    default List<String> functions() {
        return switch (this) {
            case Call(var function) -> List.of(function);
            case Closure(var function, var _) -> List.of(function);
            case Parallel(var tasks) -> Lists.map(tasks, Task::function);
            default -> List.of();
        };
    }

    /** Whether the result is a part of an operand. */
    default boolean projects() {
        return this == Plain.UNBOX || this == Plain.GET || this instanceof Field || this instanceof Payload;
    }
}
