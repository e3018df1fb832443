package dev.reftorture.subjects.adapter;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.sequential.LoneMachine;
import dev.reftorture.explorer.sequential.StandaloneMachine.Ending;
import dev.reftorture.scenarios.contract.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One run of a scenario with its actors in turn, which notes the path that each call takes and the values that it stores. */
final class LoneRun implements LoneMachine.Listener {
    private static final int MOST_EVENTS_OF_A_CALL = 300_000;

    /** Code whose calls get slower as the count grows is not followed for ever. */
    private static final int MOST_EVENTS = 4_000_000;

    private static final int MOST_RESTARTS = 50;

    /**
     * A call after set-up.
     *
     * @param path the same for calls that reach the same sites
     * @param wraps whether a stored value that has moved in equal steps does not this time
     */
    record Call(Operation operation, long path, boolean wraps) {}

    /** A place that each call of a series has changed by the same step. */
    record Counter(long address, int size, long step) {}

    /** Adds to a counter before the call of this number. */
    record Jump(int call, Counter counter, long steps) {}

    /** A place that has been written by each of the latest calls. */
    private static final class Trend {
        int size;
        long value;
        long step;
        int equalSteps;
    }

    final List<Call> calls = new ArrayList<>();
    final long instructions;

    private final LoneMachine machine;
    private final @Nullable Jump jump;
    private final Set<Site> sites = new HashSet<>();
    private Map<Long, Trend> earlier = new LinkedHashMap<>();
    private Map<Long, Trend> written = new LinkedHashMap<>();
    private @Nullable Operation running;
    private int eventsBefore;
    private long path;
    private @Nullable Ending ending;
    private boolean tooLong;
    private boolean destroyed;
    private @Nullable Counter counter;

    private LoneRun(ContractProgram program, @Nullable Jump jump) {
        this.jump = jump;
        machine = new LoneMachine(program, this);
        ContractProgram.Run run = program.start(this::calling);
        ending = machine.run(run).orElse(null);
        endCall(null);
        instructions = run.instructions;
        destroyed = ending == null && run.wasDestroyed();
    }

    static LoneRun of(ContractProgram program, @Nullable Jump jump) {
        LoneRun run = new LoneRun(program, jump);
        for (int restarts = 0; run.machine.mustStartAgain() && restarts < MOST_RESTARTS; restarts++) {
            run = new LoneRun(program, jump);
        }
        return run;
    }

    /** How its last call cut it short, or null. */
    @Nullable
    Ending ending() {
        return tooLong ? null : ending;
    }

    boolean wasTooLong() {
        return tooLong;
    }

    boolean destroyed() {
        return destroyed;
    }

    int liveBlocks() {
        return machine.liveBlocks();
    }

    /** The narrowest of the places that counted to the end. */
    Optional<Counter> counter() {
        return Optional.ofNullable(counter);
    }

    @Override
    public void reached(Site site) {
        if (sites.add(site)) {
            path += new SplittableRandom(site.hashCode()).nextLong();
        }
        tooLong = machine.events() > MOST_EVENTS;
        if (tooLong || machine.events() - eventsBefore > MOST_EVENTS_OF_A_CALL) {
            machine.giveUp("a call that does not end");
        }
    }

    @Override
    public void stored(long address, int size, long value) {
        Trend trend = written.computeIfAbsent(address, _ -> new Trend());
        trend.size = size;
        trend.value = size == Wide.BYTES ? Wide.low(value) + Wide.high(value) : value;
    }

    private void calling(Operation operation) {
        endCall(operation);
        running = machine.phase() == Managed.Phase.SET_UP ? null : operation;
        eventsBefore = machine.events();
        if (jump != null && running != null && calls.size() == jump.call) {
            Counter moved = jump.counter;
            machine.overwrite(
                    moved.address, moved.size, machine.peek(moved.address, moved.size) + jump.steps * moved.step);
        }
    }

    private void endCall(@Nullable Operation next) {
        boolean wraps = false;
        for (Map.Entry<Long, Trend> place : written.entrySet()) {
            Trend now = place.getValue();
            Trend before = earlier.get(place.getKey());
            if (before != null) {
                now.step = now.value - before.value;
                now.equalSteps = now.step == before.step && now.step != 0 ? before.equalSteps + 1 : 0;
                // A value that passes its last bit lands on the other side of where it started.
                wraps |= before.equalSteps >= 2
                        && Long.signum(now.step) == -Long.signum(before.step)
                        && !isAnAddress(now.value);
            }
        }
        if (running != null) {
            calls.add(new Call(running, path, wraps));
            if (running.countsUp() && next != running && counter == null) {
                counter = steadiest();
            }
        }
        earlier = next == running ? written : new LinkedHashMap<>();
        written = new LinkedHashMap<>();
        sites.clear();
        path = 0;
    }

    private boolean isAnAddress(long value) {
        return machine.isInTheHeap(value);
    }

    private @Nullable Counter steadiest() {
        return written.entrySet().stream()
                .filter(place -> place.getValue().equalSteps >= calls.size() / 2
                        && place.getValue().step != 0
                        && place.getValue().size <= Long.BYTES
                        && !isAnAddress(place.getValue().value))
                .map(place -> new Counter(place.getKey(), place.getValue().size, place.getValue().step))
                .min(Comparator.comparingInt(Counter::size))
                .orElse(null);
    }
}
