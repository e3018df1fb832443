package dev.reftorture.explorer.program;

import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.ACQ_REL;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static dev.reftorture.explorer.program.MemoryOrder.SEQ_CST;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * An atomic operation or fence that the code reached, in any phase, and whose orders are its author's to choose.
 *
 * @param today the code's own orders, before any replacement
 */
public record AtomicSite(Site site, Modes kind, Setting today) {
    /** The operations of C11. */
    public enum Kind implements Modes {
        LOAD,
        STORE,
        READ_MODIFY_WRITE,
        COMPARE_EXCHANGE,
        FENCE;

        @Override
        public String operation() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** A failure's order may be no stronger than a success's. */
        @Override
        public List<Setting> settings() {
            List<Setting> all = new ArrayList<>();
            for (MemoryOrder order : orders()) {
                for (MemoryOrder onFailure : this == COMPARE_EXCHANGE ? LOAD.orders() : List.of(RELAXED)) {
                    if (Setting.of(order).includes(Setting.of(onFailure))) {
                        all.add(new Setting(order, onFailure));
                    }
                }
            }
            all.sort(Comparator.comparingInt(Setting::strength));
            return all;
        }

        /** Such as {@code release}, or for a compare-exchange's success and failure {@code release/relaxed}. */
        @Override
        public String spell(Setting setting) {
            if (this == FENCE && setting.order() == RELAXED) {
                return "no fence";
            }
            return setting.order().id()
                    + (this == COMPARE_EXCHANGE ? "/" + setting.onFailure().id() : "");
        }

        @Override
        public String spellChange(Setting from, Setting to) {
            String change = to.order() == from.order()
                    ? ""
                    : from.order().id() + " -> " + to.order().id();
            if (to.onFailure() != from.onFailure()) {
                change += (change.isEmpty() ? "" : ", and ") + from.onFailure().id() + " -> "
                        + to.onFailure().id() + " on failure";
            }
            return change;
        }

        private List<MemoryOrder> orders() {
            return switch (this) {
                case LOAD -> List.of(RELAXED, ACQUIRE, SEQ_CST);
                case STORE -> List.of(RELAXED, RELEASE, SEQ_CST);
                case READ_MODIFY_WRITE, COMPARE_EXCHANGE, FENCE -> List.of(RELAXED, ACQUIRE, RELEASE, ACQ_REL, SEQ_CST);
            };
        }
    }
}
