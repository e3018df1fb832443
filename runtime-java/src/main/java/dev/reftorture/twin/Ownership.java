package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.blockOf;

import dev.reftorture.api.Memory;

/** What objects, lists and tables do alike when an owner leaves. */
record Ownership(Memory memory, Steps steps, FunctionTable functions, Blocks blocks) {
    /** True if the caller was the last owner, and may now destroy the object. */
    boolean giveUpReference(long object) {
        long before = steps.countDown(memory, object);
        blocks.diagnostics().counted(object, before, -1);
        if (before <= 0) {
            fatal("decrement of a count that is not positive", object);
        }
        if (before != 1) {
            return false;
        }
        memory.fence(steps.lastOwnerOrder());
        return true;
    }

    /** Releases what a dead object owns, and then frees it. */
    void destroy(long object, Runnable clean) {
        Cascade.destroy(() -> {
            clean.run();
            blocks.free(object);
        });
    }

    /** Reports a fatal error unless {@code len} elements have a size that can be computed. */
    boolean checkExtent(long len, long elemSize, long object) {
        if (len < 0 || elemSize < 0) {
            fatal("negative size", object);
            return false;
        }
        if (Math.multiplyHigh(len, elemSize) != 0 || len * elemSize < 0) {
            fatal("size overflows", object);
            return false;
        }
        return true;
    }

    void fatal(String cause, long object) {
        memory.fatal(cause, object == 0 ? 0 : blockOf(object));
    }
}
