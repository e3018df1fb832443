package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.AtomicSite.Kind;
import dev.reftorture.explorer.result.Setting;
import java.util.Comparator;
import java.util.List;

/** An atomic operation or a fence as its author sees it: one, however often it was inlined or called. */
public record Atomic(SourceLine line, Kind kind, Setting today) {
    static final Comparator<Atomic> IN_SOURCE_ORDER = Comparator.comparing((Atomic atomic) -> atomic.line.file())
            .thenComparingInt(atomic -> atomic.line.line())
            .thenComparing(Atomic::kind)
            .thenComparing(atomic -> atomic.today.order())
            .thenComparing(atomic -> atomic.today.onFailure());

    public String operation() {
        return switch (kind) {
            case LOAD -> "load";
            case STORE -> "store";
            case READ_MODIFY_WRITE -> "read-modify-write";
            case COMPARE_EXCHANGE -> "compare-exchange";
            case FENCE -> "fence";
        };
    }

    /** Such as {@code release}, or for a compare-exchange's success and failure {@code release/relaxed}. */
    public String spell(Setting setting) {
        if (kind == Kind.FENCE && setting.order() == MemoryOrder.RELAXED) {
            return "no fence";
        }
        return setting.order().id()
                + (kind == Kind.COMPARE_EXCHANGE ? "/" + setting.onFailure().id() : "");
    }

    /** Such as {@code relaxed -> acquire}. */
    public String spellChange(Setting to) {
        String change = to.order() == today.order()
                ? ""
                : today.order().id() + " -> " + to.order().id();
        if (to.onFailure() != today.onFailure()) {
            change += (change.isEmpty() ? "" : ", and ") + today.onFailure().id() + " -> "
                    + to.onFailure().id() + " on failure";
        }
        return change;
    }

    /** The weakest first. */
    List<Setting> weaker() {
        return Setting.allFor(kind).stream()
                .filter(setting -> !setting.equals(today) && today.includes(setting))
                .toList();
    }

    /** The weakest first. */
    List<Setting> stronger() {
        return Setting.allFor(kind).stream()
                .filter(setting -> !setting.equals(today) && setting.includes(today))
                .toList();
    }

    Setting strongest() {
        return Setting.allFor(kind).getLast();
    }
}
