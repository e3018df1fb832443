package dev.reftorture.twin;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The twin of {@code cascade.c}. Destructors nest up to a limit, and what dies below that waits for the outermost. */
final class Cascade {
    /** Deep enough that most structures die in the order of a plain recursion. */
    private static final int NESTING_LIMIT = 8;

    /** Set only while a release runs, so an engine that abandons a thread with an error leaves nothing behind. */
    private static final ThreadLocal<@Nullable Cascade> CURRENT = new ThreadLocal<>();

    private final List<Runnable> waiting = new ArrayList<>();
    private int depth;

    private Cascade() {}

    /** Runs an object's clean-up and free, at the latest before this thread's outermost release returns. */
    static void destroy(Runnable cleanAndFree) {
        Cascade running = CURRENT.get();
        if (running == null) {
            new Cascade().start(cleanAndFree);
        } else if (running.depth < NESTING_LIMIT) {
            running.nest(cleanAndFree);
        } else {
            running.waiting.add(cleanAndFree);
        }
    }

    private void start(Runnable first) {
        CURRENT.set(this);
        try {
            nest(first);
            while (!waiting.isEmpty()) {
                nest(waiting.removeLast());
            }
        } finally {
            CURRENT.set(null);
        }
    }

    private void nest(Runnable cleanAndFree) {
        depth++;
        cleanAndFree.run();
        depth--;
    }
}
