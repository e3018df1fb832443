package dev.reftorture.subjects.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProgram;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.run.Execution;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A soak program for the explorer. Main up to its {@code parallel} is the set-up, and the rest is the final phase. */
public class SampleProgram implements Program {
    private static final List<String> HEADER = List.of("data_size", "elem_dec_fn", "elem_count", "count");

    private final Sample sample;
    private final Verified counted;
    private final ExploredPlatform platform;

    private SampleProgram(Sample sample, Verified counted, ExploredPlatform platform) {
        this.sample = sample;
        this.counted = counted;
        this.platform = platform;
    }

    /** The sample must fit the explorer. */
    public static Program of(Sample sample, Verified counted, ExploredPlatform platform) {
        return platform.library() == null
                ? new SampleProgram(sample, counted, platform)
                : new InC(sample, counted, platform);
    }

    @Override
    public List<String> actors() {
        if (sample.forks().isEmpty()) {
            return List.of(IrProgram.MAIN);
        }
        List<Op.Task> tasks = sample.forks().getFirst().op().tasks();
        return IntStream.range(0, tasks.size())
                .mapToObj(task -> "task " + (task + 1) + ", " + tasks.get(task).function())
                .toList();
    }

    @Override
    public Instance start() {
        return new Run();
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        // A stand-in for a stack frame has no header, but no other thread sees one, so it is in no race.
        long word = block == null ? -1 : Math.floorDiv(address - block.address(), Long.BYTES);
        if (block == null || word < 0) {
            return null;
        }
        return nameOf(block) + "'s "
                + (word < HEADER.size() ? HEADER.get((int) word) : "word " + (word - HEADER.size()));
    }

    @Override
    public String nameOf(Block block) {
        String maker = switch (block.thread()) {
            case Block.SET_UP -> "";
            case Block.FINAL_PHASE -> "end.";
            default -> (block.thread() + 1) + ".";
        };
        return "object " + maker + (block.ordinal() + 1);
    }

    /** The explorer puts an outcome into a sentence of its own. */
    private static String withoutFullStop(String sentence) {
        return sentence.substring(0, sentence.length() - 1);
    }

    private final class Run implements Instance {
        private final Execution execution = new Execution(counted, sample.expected(), platform.platform());
        private List<? extends Runnable> tasks = List.of();

        @Override
        public void setUp(Machine machine) {
            platform.restart(machine);
            tasks = sample.forks().isEmpty() ? List.of(execution::advance) : execution.advance();
        }

        @Override
        public void actor(int index, Machine machine) {
            platform.enter(index + 1, machine);
            tasks.get(index).run();
        }

        @Override
        public Outcome finish(Machine machine) {
            platform.enter(0, machine);
            if (!sample.forks().isEmpty()) {
                execution.advance();
            }
            return execution
                    .conclude()
                    .map(problem -> new Outcome(withoutFullStop(problem.sentence()), false))
                    .orElse(new Outcome("as the oracle", true));
        }
    }

    private static final class InC extends SampleProgram implements ProbedProgram {
        private final ProbedLibrary library;

        InC(Sample sample, Verified counted, ExploredPlatform platform) {
            super(sample, counted, platform);
            this.library = requireNonNull(platform.library());
        }

        @Override
        public ProbedLibrary library() {
            return library;
        }

        @Override
        public @Nullable String nameOf(long address, int size, @Nullable Block block) {
            return block == null ? ProbedProgram.super.nameOf(address, size, null) : super.nameOf(address, size, block);
        }
    }
}
