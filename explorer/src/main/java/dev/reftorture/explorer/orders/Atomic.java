package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Modes;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.Comparator;
import java.util.List;

/** An atomic operation or a fence as its author sees it: one, however often it was inlined or called.
 *
 * @param orderAt see {@link Site#orderAt}
 */
public record Atomic(SourceLine line, Modes kind, Setting today, String orderAt) {
    static final Comparator<Atomic> IN_SOURCE_ORDER = Comparator.comparing((Atomic atomic) -> atomic.line.file())
            .thenComparingInt(atomic -> atomic.line.line())
            .thenComparing(Atomic::kind, Atomic::compare)
            .thenComparing(atomic -> atomic.today.order())
            .thenComparing(atomic -> atomic.today.onFailure())
            .thenComparing(Atomic::orderAt);

    public boolean isInALibrary() {
        return !orderAt.isEmpty();
    }

    public String operation() {
        return kind.operation();
    }

    public String spell(Setting setting) {
        return inItsLanguage(kind.spell(setting));
    }

    /** Such as {@code relaxed -> acquire}. */
    public String spellChange(Setting to) {
        return inItsLanguage(kind.spellChange(today, to));
    }

    private String inItsLanguage(String orders) {
        return line.isRust() ? MemoryOrder.inRust(orders) : orders;
    }

    /** The weakest first. */
    List<Setting> weaker() {
        return kind.settings().stream()
                .filter(setting -> !setting.equals(today) && today.includes(setting))
                .toList();
    }

    /** The weakest first. */
    List<Setting> stronger() {
        return kind.settings().stream()
                .filter(setting -> !setting.equals(today) && setting.includes(today))
                .toList();
    }

    Setting strongest() {
        return kind.settings().getLast();
    }

    private static int compare(Modes one, Modes other) {
        return one instanceof AtomicSite.Kind first && other instanceof AtomicSite.Kind second
                ? first.compareTo(second)
                : one.operation().compareTo(other.operation());
    }
}
