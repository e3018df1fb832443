package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Names;
import java.util.Comparator;

/** Where a result comes from. A model's answer belongs to no architecture. */
public record Platform(Basis basis, String architecture) implements Comparable<Platform> {
    private static final Comparator<Platform> ORDER =
            Comparator.comparing(Platform::basis).thenComparing(Platform::architecture, Names.ARCHITECTURE_ORDER);

    public String label() {
        return switch (basis) {
            case HARDWARE -> architecture + " hardware";
            case EMULATED -> architecture + " emulated";
            case MODELLED -> "modelled";
        };
    }

    @Override
    public int compareTo(Platform other) {
        return ORDER.compare(this, other);
    }
}
