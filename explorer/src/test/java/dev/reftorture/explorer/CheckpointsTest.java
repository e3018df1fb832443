package dev.reftorture.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
    private static final long COUNT = 8;
    private static final long OWN_WORDS = 16;
    private static final int STORES = 100;
    private static final int UPDATES = 3;

    private record Position(int step, long seen) implements Checkpoints.State {}

    /** Each actor makes many stores of its own, and then a few updates that race. */
    private static final class Counting implements Program {
        final boolean saves;
        int stores;

        Counting(boolean saves) {
            this.saves = saves;
        }

        @Override
        public List<String> actors() {
            return List.of("a", "b");
        }

        @Override
        public Instance start() {
            long[] seen = new long[2];
            return new Instance() {
                @Override
                public void setUp(Machine machine) {}

                @Override
                public void actor(int index, Machine machine) {
                    Checkpoints checkpoints = machine.managed().checkpoints();
                    Position start = checkpoints.start() instanceof Position saved ? saved : new Position(0, 0);
                    seen[index] = start.seen;
                    for (int step = start.step; step < STORES + UPDATES; step++) {
                        if (saves) {
                            checkpoints.save(new Position(step, seen[index]));
                        }
                        if (step < STORES) {
                            stores++;
                            machine.store(OWN_WORDS + 8L * index, 8, step, MemoryOrder.PLAIN, () -> SourceLine.NONE);
                        } else {
                            seen[index] = 10 * seen[index]
                                    + machine.readModifyWrite(
                                            Operator.ADD, COUNT, 8, 1, MemoryOrder.ACQ_REL, () -> SourceLine.NONE);
                        }
                    }
                }

                @Override
                public Object resultOf(int actor) {
                    return 0;
                }

                @Override
                public Outcome finish(Machine machine) {
                    return new Outcome("done", true);
                }
            };
        }
    }

    @Test
    void whatComesBeforeTheFirstRaceIsNotRunAgainForEachPath() {
        Counting saving = new Counting(true);
        Counting forgetting = new Counting(false);
        Exploration found = Explorer.explore(saving, Model.RC11, Options.DEFAULT);
        assertThat(found.executions())
                .isEqualTo(Explorer.explore(forgetting, Model.RC11, Options.DEFAULT)
                        .executions())
                .isEqualTo(20);
        assertThat(saving.stores).isEqualTo(2 * STORES);
        assertThat(forgetting.stores).isGreaterThan(40 * STORES);
    }
}
