package dev.reftorture.soak.run;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.soak.text.Printer;
import java.util.List;
import java.util.Optional;

/** Reads the ledger of every block that a run allocated, once all its threads have ended. */
record Audit(Platform platform, List<Heap.Allocated> blocks) {
    /** Damage comes before leaks, which damage often brings with it. */
    Optional<Problem> firstProblem() {
        return blocks.stream()
                .flatMap(block -> damageTo(block).stream())
                .findFirst()
                .or(() -> blocks.stream()
                        .filter(block -> block.kind() != Heap.Kind.IMMORTAL && tally(Ledger.FREES, block) == 0)
                        .findFirst()
                        .flatMap(block -> problem(Problem.Kind.LEAK, block, "is never freed")));
    }

    /** Frees the immortals, and whatever a failed run left, so that memory stays flat. */
    void sweep() {
        for (Heap.Allocated block : blocks) {
            if (tally(Ledger.FREES, block) == 0) {
                platform.runtime().free(block.object(), platform.runtime().dataSize(block.object()), Long.BYTES);
            }
        }
    }

    private Optional<Problem> damageTo(Heap.Allocated block) {
        long frees = tally(Ledger.FREES, block);
        long destroyed = tally(Ledger.DESTROYED_BY_A, block);
        if (frees > 1 || destroyed > 1) {
            return problem(Problem.Kind.DESTROYED_TWICE, block, "is destroyed more than once");
        } else if (tally(Ledger.FATALS, block) > 0) {
            return problem(
                    Problem.Kind.FATAL_ERROR, block, "causes a fatal error, as a decrement of a dead object does");
        } else if (block.kind() == Heap.Kind.IMMORTAL
                && (frees > 0 || platform.runtime().count(block.object()) != Header.IMMORTAL)) {
            return problem(Problem.Kind.WRONG_RESULT, block, "is no longer immortal");
        } else if (block.kind() == Heap.Kind.OBJECT && destroyed != frees) {
            return problem(Problem.Kind.LEAK, block, "is destroyed or freed, but not both");
        } else if (frees == 1 && !isStillPoisoned(Header.blockOf(block.object()))) {
            return problem(Problem.Kind.USE_AFTER_FREE, block, "is written to after it was freed");
        }
        return Optional.empty();
    }

    private boolean isStillPoisoned(long block) {
        long bytes = Ledger.GUARDED_BYTES.read(platform.memory(), block);
        for (long at = Ledger.FIRST_POISONED_BYTE; at < bytes; at += Long.BYTES) {
            if (platform.memory().load(block + at, Order.RELAXED) != Ledger.POISON) {
                return false;
            }
        }
        return true;
    }

    private long tally(Ledger entry, Heap.Allocated block) {
        return entry.read(platform.memory(), Header.blockOf(block.object()));
    }

    private static Optional<Problem> problem(Problem.Kind kind, Heap.Allocated block, String what) {
        return Optional.of(
                new Problem(kind, "The object of `" + Printer.instruction(block.maker()) + "` " + what + "."));
    }
}
