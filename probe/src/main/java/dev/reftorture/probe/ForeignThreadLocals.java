package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import java.util.List;

/** Words that other libraries keep for each real thread. {@code std::call_once} hands its function over in two. */
final class ForeignThreadLocals {
    static final ForeignThreadLocals NONE = new ForeignThreadLocals(new SharedObject(0), List.of());

    @SuppressWarnings("ThreadLocalUsage") // Each library has its own list, and stays loaded for good.
    private final ThreadLocal<List<Range>> words;

    ForeignThreadLocals(SharedObject user, List<String> names) {
        words = ThreadLocal.withInitial(() -> names.stream()
                .map(user::find)
                .filter(address -> address != 0)
                .map(address -> new Range(address, Long.BYTES))
                .toList());
    }

    boolean contains(long address) {
        return words.get().stream().anyMatch(word -> word.contains(address));
    }
}
