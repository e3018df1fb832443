package dev.reftorture.soak.run;

import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.oracle.Behaviour;
import dev.reftorture.soak.oracle.Value;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a counted program, held against what the oracle expects. */
public final class Execution {
    private static final int LONGEST_QUOTE = 80;

    private final Platform platform;
    private final Behaviour expected;
    private final Type resultType;
    private final Interpreter main;
    private final Frame frame;
    private List<Interpreter.Task> waiting = List.of();

    public Execution(Verified counted, Behaviour expected, Platform platform) {
        this.platform = platform;
        this.expected = expected;
        this.resultType = counted.program().function(IrProgram.MAIN).result();
        this.main = new Interpreter(counted, platform);
        this.frame = main.enter(IrProgram.MAIN, List.of());
    }

    /** Does all of it on real threads. */
    public Optional<Problem> run() {
        long live = platform.runtime().liveCount();
        long staleReads = platform.staleReads().getAsLong();
        Optional<Problem> problem;
        try {
            for (List<? extends Runnable> tasks = advance(); !tasks.isEmpty(); tasks = advance()) {
                Crew.runTogether(tasks);
            }
            problem = conclude();
        } catch (Problem.Found found) {
            audit().sweep();
            return Optional.of(found.problem());
        }
        if (problem.isEmpty() && platform.staleReads().getAsLong() != staleReads) {
            return Optional.of(new Problem(Problem.Kind.USE_AFTER_FREE, "A destructor was given freed memory."));
        }
        long left = platform.runtime().liveCount() - live;
        return problem.isEmpty() && left != 0
                ? Optional.of(
                        new Problem(Problem.Kind.LEAK, "The runtime's count of live objects is off by " + left + "."))
                : problem;
    }

    /**
     * Runs main to its next {@code parallel} and gives the tasks, which must all have run before the next call. Gives
     * none when main has ended. This and the tasks throw {@link Problem.Found}.
     */
    public List<? extends Runnable> advance() {
        if (!waiting.isEmpty()) {
            frame.join(waiting);
        }
        waiting = frame.advance();
        return waiting;
    }

    /** After main has ended: reads and releases its result, and checks what was seen and what is left. */
    public Optional<Problem> conclude() {
        Operations operations = main.operations();
        operations.heap().nowFinishing();
        long[] words = frame.result();
        Value result = words == null ? null : operations.read(resultType, words);
        if (words != null) {
            new Counter(operations.heap()).release(resultType, words);
        }
        Audit audit = audit();
        Optional<Problem> problem = difference(operations.shown(), result).or(audit::firstProblem);
        audit.sweep();
        return problem;
    }

    /** How many counting operations ran, on all threads. */
    public long counts() {
        return main.family().mapToLong(Interpreter::counts).sum();
    }

    private Optional<Problem> difference(List<Value> shown, @Nullable Value result) {
        for (int index = 0; index < Math.max(shown.size(), expected.shown().size()); index++) {
            Value seen = index < shown.size() ? shown.get(index) : null;
            Value wanted = index < expected.shown().size() ? expected.shown().get(index) : null;
            if (!Objects.equals(seen, wanted)) {
                return wrong("Show number " + (index + 1), seen, wanted);
            }
        }
        return Objects.equals(result, expected.result()) ? Optional.empty() : wrong("main", result, expected.result());
    }

    private static Optional<Problem> wrong(String what, @Nullable Value seen, @Nullable Value wanted) {
        return Optional.of(new Problem(
                Problem.Kind.WRONG_RESULT,
                what + " gives " + quote(seen) + ", where the oracle has " + quote(wanted) + "."));
    }

    private static String quote(@Nullable Value value) {
        String text = value == null ? "nothing" : value.toString();
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    private Audit audit() {
        return new Audit(
                platform,
                main.family()
                        .flatMap(thread -> thread.operations().heap().allocated().stream())
                        .toList());
    }
}
