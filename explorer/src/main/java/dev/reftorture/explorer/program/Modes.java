package dev.reftorture.explorer.program;

import java.util.List;

/**
 * The orders that a language offers for one operation, and what it calls them. Implementations define {@code equals}.
 */
public interface Modes {
    /** Such as "load". */
    String operation();

    /** The weakest first. */
    List<Setting> settings();

    String spell(Setting setting);

    /** Such as {@code relaxed -> acquire}. */
    default String spellChange(Setting from, Setting to) {
        return spell(from) + " -> " + spell(to);
    }
}
