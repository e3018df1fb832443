package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/**
 * The twin of {@code diagnostics.c}. A record, because the JIT then drops whatever is switched off.
 *
 * @param layouts each live object's size and alignment as a leak report gives them, if {@code listsLive}
 */
record Diagnostics(Switches switches, boolean listsLive, Map<Long, String> layouts) {
    static final Diagnostics OFF = new Diagnostics(Switches.OFF, false, Map.of());

    private static final int LEAK_EXIT_CODE = 2;
    private static final int MOST_FRAMES = 32;

    static Diagnostics ofProcess(boolean debugBuild) {
        Switches switches = Switches.OF_PROCESS;
        return new Diagnostics(switches, debugBuild && switches.checkingLeaks(), new ConcurrentSkipListMap<>());
    }

    void allocated(long object, long size, long align) {
        if (switches.tracing()) {
            trace("alloc", object, "size=" + size + "   count=1");
        }
        addLive(object, size, align);
    }

    void moved(long object, long oldSize, long moved, long newSize, long align) {
        if (switches.tracing()) {
            trace("realloc", object, "size=" + oldSize + "->" + newSize + "  moved to 0x" + Long.toHexString(moved));
        }
        removeLive(object);
        addLive(moved, newSize, align);
    }

    void freeing(Memory memory, long object) {
        if (switches.tracing()) {
            trace("free", object, "size=" + memory.load(object + Header.DATA_SIZE, Order.PLAIN));
        }
        removeLive(object);
    }

    /** Never reads the object: after a decrement, another thread may have freed it. */
    void counted(long object, long before, int change) {
        if (switches.tracing()) {
            long after = before + change;
            String count = before == Header.IMMORTAL ? "immortal" : before + "->" + after;
            trace(
                    change > 0 ? "inc" : "dec",
                    object,
                    "count=" + count + (before == 1 && after == 0 ? "  (dropping)" : ""));
        }
    }

    /** For a shutdown hook, where only {@code halt} can change the exit code. */
    void reportLeaks(long live) {
        if (live > 0) {
            System.err.println("ori: leak: " + live + (live == 1 ? " live object" : " live objects") + " at exit");
            layouts.forEach(
                    (object, layout) -> System.err.println("ori: leak: 0x" + Long.toHexString(object) + layout));
            System.out.flush();
            Runtime.getRuntime().halt(LEAK_EXIT_CODE);
        }
    }

    private void addLive(long object, long size, long align) {
        if (listsLive) {
            layouts.put(object, "  size=" + size + "  align=" + align);
        }
    }

    private void removeLive(long object) {
        if (listsLive) {
            layouts.remove(object);
        }
    }

    /** One call keeps a line and its backtrace together. */
    private void trace(String event, long object, String details) {
        System.err.print(String.format(Locale.ROOT, "[RC] %-7s 0x%x  %s\n", event, object, details)
                + (switches.verbose() ? backtrace() : ""));
    }

    private static String backtrace() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(MOST_FRAMES)
                        .map(frame -> "     at " + frame + "\n")
                        .collect(Collectors.joining()));
    }
}
