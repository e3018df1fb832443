package dev.reftorture.probe.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;

/**
 * Edits libstdc++'s {@code atomic::wait}, which its latches, barriers and semaphores use, to do what the standard says
 * in fewer steps. As shipped, its notify may miss a waiter unless the store before it is seq_cst, and every correct
 * program that uses a latch would fail for that.
 */
public final class AtomicWaits {
    /** In the name of each symbol of that code. */
    public static final String SYMBOL = "__waiter_pool_base";

    private static final Pattern SPINS = Pattern.compile("(__atomic_spin_count = )16");
    private static final Pattern LOOK_FOR_WAITERS = Pattern.compile("__atomic_load\\(&_M_wait, &__res, \\d\\)");

    /** Only a thread that starts to wait later acquires from this, so it hides no race of the caller's. */
    private static final String RELEASING_LOOK =
            "__res = __atomic_fetch_add(const_cast<__platform_wait_t *>(&_M_wait), 0, 3)";

    private AtomicWaits() {}

    static Unit asSpecified(Unit unit) {
        if (!unit.text().contains(SYMBOL)) {
            return unit;
        }
        String text = LOOK_FOR_WAITERS
                .matcher(SPINS.matcher(unit.text()).replaceFirst("$1 1"))
                .replaceFirst(RELEASING_LOOK);
        try {
            Files.writeString(unit.preprocessed(), text, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Unit(unit.compiler(), unit.compilerVersion(), unit.preprocessed(), text);
    }
}
