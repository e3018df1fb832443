package dev.reftorture.probe;

import java.util.SplittableRandom;

/** Each thread has a fixed sequence of its own, so that drawing from it orders no threads. */
final class RandomNumbers {
    private RandomNumbers() {}

    static void addTo(Imports imports) {
        imports.function("rand random lrand48", call -> next(call) >>> (Integer.SIZE + 1));
        imports.function("arc4random mrand48", call -> (int) next(call));
        imports.procedure("srand srandom srand48", call -> call.thread().identity.randomState = call.intArgument(0));
    }

    static long next(Call call) {
        if (!call.thread().process.isStartup) {
            call.caveat(Caveats.Fixed.RANDOM);
        }
        call.thread().progress.changed();
        ProbedProcess.Identity identity = call.thread().identity;
        identity.randomState = new SplittableRandom(identity.randomState).nextLong();
        return identity.randomState;
    }

    /** Returns how many bytes it wrote. */
    static long fill(Call call, long to, long bytes) {
        for (long done = 0, size; done < bytes; done += size) {
            size = ThreadMemory.pieceAt(to + done, bytes - done);
            call.store(to + done, (int) size, next(call));
        }
        return bytes;
    }
}
