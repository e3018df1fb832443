package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;

import dev.reftorture.explorer.program.MemoryOrder;

/** Small reference counts, right and wrong. */
final class Samples {
    private Samples() {}

    static void release(Sketch.Code code, MemoryOrder decrement, MemoryOrder fence) {
        if (code.add(code.count, -1, decrement, 31) == 1) {
            code.machine.fence(fence, at(32));
            code.machine.free(code.count, at(33));
        }
    }

    static Sketch writeThenRelease(int owners, MemoryOrder decrement, MemoryOrder fence) {
        return new Sketch()
                .owners(owners)
                .actor("writer", code -> {
                    code.store(code.payload, 42, PLAIN, 0);
                    release(code, decrement, fence);
                })
                .actors(owners - 1, code -> release(code, decrement, fence));
    }

    static Sketch readAfterUnique(MemoryOrder load) {
        return new Sketch()
                .owners(2)
                .actor("writer", code -> {
                    code.store(code.payload, 42, PLAIN, 0);
                    release(code, RELEASE, ACQUIRE);
                })
                .actor("mutator", code -> {
                    if (code.load(code.count, load, 38) == 1) {
                        code.result = code.load(code.payload, PLAIN, 0);
                    }
                    release(code, RELEASE, ACQUIRE);
                });
    }

    /** Both owners can see 2, so that neither frees. */
    static Sketch testThenDecrement() {
        return new Sketch().owners(2).actors(2, code -> {
            if (code.load(code.count, ACQUIRE, 20) == 1) {
                code.machine.free(code.count, at(21));
            } else {
                code.add(code.count, -1, RELEASE, 23);
            }
        });
    }

    /** The retry keeps the value that it first saw. */
    static Sketch staleCompareLoop() {
        return new Sketch().actors(2, code -> {
            long seen = code.load(code.count, RELAXED, 40);
            while (!code.weakCompare(code.count, seen, seen + 1, RELAXED, 41).succeeded()) {
                Thread.onSpinWait();
            }
        });
    }

    static Sketch opposedLocks() {
        return new Sketch()
                .actor("left", code -> lockBoth(code, Sketch.X, Sketch.Y))
                .actor("right", code -> lockBoth(code, Sketch.Y, Sketch.X));
    }

    private static void lockBoth(Sketch.Code code, long first, long second) {
        code.machine.lock(first, at(50));
        code.machine.lock(second, at(51));
        code.machine.unlock(second, at(52));
        code.machine.unlock(first, at(53));
    }
}
