package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Thrown;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.sequential.CachingMachine;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread of a program on a tape, after whatever must come before it. Threads are numbered: the actors, then
 * set-up, then the final phase.
 */
final class Runner {
    private final Program program;
    private final Layout layout;
    private final Actions actions;
    private final Fences fences;
    private final int actors;
    private final int mostActors;
    private final Range heap;
    private final List<LatestRun> latestRuns;
    private @Nullable Supplier<Instance> afterSetUp;
    Runnable beforeEachRun = () -> {};

    Runner(Program program, Layout layout, Actions actions, Fences fences, long checkpointSpacing) {
        this.fences = fences;
        this.actions = actions;
        this.program = program;
        this.layout = layout;
        actors = layout.actorsOf(program);
        mostActors = program instanceof WholeProgram whole ? whole.mostThreads() : actors;
        heap = program.heap();
        latestRuns = Stream.generate(() -> new LatestRun(checkpointSpacing))
                .limit(actors)
                .toList();
    }

    /**
     * Returns how the thread ended, or null if its tape stopped it.
     *
     * @param ends the last events of the threads that come before it
     */
    @Nullable
    Action run(int thread, Tape tape, IntFunction<Node> ends) {
        beforeEachRun.run();
        synchronized (program.lock()) {
            return runInTurn(thread, tape, ends);
        }
    }

    private @Nullable Action runInTurn(int thread, Tape tape, IntFunction<Node> ends) {
        int setUp = actors;
        Instance instance = thread == setUp || afterSetUp == null ? program.start() : afterSetUp.get();
        if (thread != setUp && afterSetUp == null) {
            repeat(instance, setUp, ends.apply(setUp));
        }
        for (int actor = 0; thread > setUp && actor < setUp; actor++) {
            repeat(instance, actor, ends.apply(actor));
        }
        Action ending = call(instance, thread, tape);
        if (tape.mustBeFollowed() && tape.hasDiverged()) {
            throw nondeterministic(thread, tape);
        }
        return ending;
    }

    Range heapOf(int thread) {
        long bytes = heap.bytes() / (mostActors + 2);
        return new Range(
                heap.start() + bytes * (thread == actors ? 0 : thread < actors ? thread + 1 : mostActors + 1), bytes);
    }

    String name(int thread) {
        if (thread < program.actors().size()) {
            return program.actors().get(thread);
        } else if (thread < actors) {
            return layout.threads.nameOf(thread);
        } else if (program instanceof WholeProgram) {
            return name(0);
        }
        return thread == actors ? "Set-up" : "The final phase";
    }

    private void repeat(Instance instance, int thread, Node end) {
        Tape tape = Tape.finished(end);
        Action ending = call(instance, thread, tape);
        if (ending == null || !ending.isLast || tape.hasDiverged()) {
            throw nondeterministic(thread, tape);
        }
    }

    private @Nullable Action call(Instance instance, int thread, Tape tape) {
        Action ending;
        try {
            ending = Action.of(
                    new Operation.End(result(instance, thread, machine(instance, thread, tape))), SourceLine.NONE);
        } catch (RuntimeException | Error thrown) {
            if (!Thrown.isFaultOfTheCode(thrown)) {
                throw thrown;
            }
            ending = tape.isStopped() ? null : Action.of(new Operation.Fatal(thrown.toString()), placeOf(thrown));
        }
        if (layout.isObsolete()) {
            throw new Abandoned(null);
        }
        return tape.isStopped() ? null : ending;
    }

    private Object result(Instance instance, int thread, Machine machine) {
        if (thread >= actors) {
            CachingMachine cache = program.hasLongPhases() ? new CachingMachine(machine) : null;
            Object result = alone(instance, thread, cache == null ? machine : cache);
            if (cache != null) {
                cache.flush();
            }
            return result;
        }
        instance.actor(thread, machine);
        Object result = instance.resultOf(thread);
        return result == null ? new Object() : result;
    }

    private Object alone(Instance instance, int thread, Machine machine) {
        if (thread > actors) {
            return instance.finish(machine);
        }
        instance.setUp(machine);
        afterSetUp = instance.snapshot().orElse(null);
        return new Object();
    }

    private Machine machine(Instance instance, int thread, Tape tape) {
        boolean isActor = thread < actors;
        Pipeline pipeline = new Pipeline(tape, program.statesDependencies(), isActor ? fences : Fences.NONE);
        ThreadState state = new ThreadState(
                pipeline,
                new Allocator(heapOf(thread)),
                new ProcessThread(isActor ? thread : 0, mostActors, pipeline, layout));
        return new Recorder(
                pipeline,
                state.allocator(),
                isActor ? layout : null,
                new ManagedThread(
                        isActor ? Managed.Phase.ACTOR : thread == actors ? Managed.Phase.SET_UP : Managed.Phase.FINAL,
                        thread,
                        pipeline,
                        layout,
                        actions,
                        state.process(),
                        isActor ? latestRuns.get(thread).takeOver(tape, state) : Checkpoints.NONE),
                program.hasSeqCstLocks(),
                instance::mayAbort);
    }

    private Abandoned nondeterministic(int thread, Tape tape) {
        SourceLine line = tape.placeOfDivergence();
        String sentence = name(thread) + " did something else" + (line.place().isEmpty() ? "" : " at " + line.place())
                + " when it was run again on the same values. Look there for state that outlives a run.";
        return new Abandoned(new Limit(Limit.Kind.NONDETERMINISM, sentence, line));
    }

    private static SourceLine placeOf(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .filter(frame ->
                        frame.getModuleName() == null || !frame.getModuleName().startsWith("java."))
                .findFirst()
                .map(frame -> new SourceLine(Objects.toString(frame.getFileName(), ""), frame.getLineNumber()))
                .orElse(SourceLine.NONE);
    }
}
