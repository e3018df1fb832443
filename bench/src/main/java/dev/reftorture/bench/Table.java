package dev.reftorture.bench;

import java.io.PrintStream;
import java.util.Locale;

/** Prints each figure as soon as it is known. */
record Table(PrintStream out) {
    void show(String what, double value) {
        show(what, value, "");
    }

    void atMost(String what, double value, double target) {
        show(what, value, "at most " + digits(target) + (value <= target ? ": met" : ": MISSED"));
    }

    void atLeast(String what, double value, double target) {
        show(what, value, "at least " + digits(target) + (value >= target ? ": met" : ": MISSED"));
    }

    void show(String what, double value, String remark) {
        out.println(String.format(Locale.ROOT, "%-66s %11s  %s", what, digits(value), remark)
                .stripTrailing());
    }

    static String digits(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.2f", value);
    }
}
