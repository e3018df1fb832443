package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Checkpoints;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints of one actor's latest run. The search goes depth first, so the next run mostly starts with the same
 * events, and no other run's checkpoints are worth their memory.
 */
final class LatestRun {
    private static final int MOST_CHECKPOINTS = 32;

    /** The front end's state, and the machine's own. */
    private record Checkpoint(Checkpoints.State state, ThreadState machine) {
        int events() {
            return machine.pipeline().events();
        }
    }

    private final long spacing;
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private List<Node> path = List.of();

    LatestRun(long spacing) {
        this.spacing = spacing;
    }

    /** Moves a run that has not begun to the last checkpoint on its tape's path. It is then the latest run. */
    @SuppressWarnings("ReferenceEquality") // A node is an event with all that came before it.
    Checkpoints takeOver(Tape tape, ThreadState machine) {
        int common = 0;
        while (common < Math.min(path.size(), tape.path.size()) && path.get(common) == tape.path.get(common)) {
            common++;
        }
        while (!checkpoints.isEmpty() && checkpoints.getLast().events() > common) {
            checkpoints.removeLast();
        }
        path = tape.path;
        Checkpoint start = checkpoints.isEmpty() ? null : checkpoints.getLast();
        if (start != null) {
            machine.continueFrom(start.machine);
            tape.skip(start.events());
        }
        return new Checkpoints() {
            @Override
            public @Nullable State start() {
                return start == null ? null : start.state;
            }

            @Override
            public long spacing() {
                return tape.runsAlone() ? spacing : NEVER;
            }

            @Override
            public void save(State state) {
                // The trial of a loop has events that are on no path.
                if (tape.runsAlone() && machine.pipeline().events() <= path.size() && !tape.isStopped()) {
                    add(new Checkpoint(state, machine.copy()));
                }
            }
        };
    }

    private void add(Checkpoint checkpoint) {
        if (!checkpoints.isEmpty() && checkpoints.getLast().events() == checkpoint.events()) {
            checkpoints.removeLast();
        } else if (checkpoints.size() == MOST_CHECKPOINTS) {
            for (int index = MOST_CHECKPOINTS - 2; index >= 0; index -= 2) {
                checkpoints.remove(index);
            }
        }
        checkpoints.add(checkpoint);
    }
}
