package dev.reftorture.runtime;

import java.util.Locale;

/** An enum whose constants appear in results and file names in lower case, with hyphens. */
public interface Hyphenated {
    String name();

    default String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
