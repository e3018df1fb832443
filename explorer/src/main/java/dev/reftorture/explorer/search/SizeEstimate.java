package dev.reftorture.explorer.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Guesses the size of a search from how many executions have 0, 1, 2 and more departures. Independent choices would
 * give binomial coefficients, for which each count over the one before, times its place, falls in a straight line.
 */
final class SizeEstimate {
    private SizeEstimate() {}

    /** The counts that follow these, which start with the first that is not 0. No execution has more than {@code most}. */
    static double[] extend(double[] counts, int most) {
        int last = counts.length - 1;
        double growth = last * counts[last] / counts[last - 1];
        double fall = last < 2 ? 0 : (last - 1) * counts[last - 1] / counts[last - 2] - growth;
        fall = Math.max(fall, growth / Math.max(1, most - last));
        DoubleStream.Builder rest = DoubleStream.builder();
        double count = counts[last];
        for (int next = last + 1; count >= 1 && count < Double.MAX_VALUE; next++) {
            growth -= fall;
            count *= Math.max(0, growth) / next;
            rest.add(count);
        }
        return rest.build().toArray();
    }

    static String spell(double size) {
        if (size >= 1e15) {
            return "more than 10^15";
        }
        return size < 1e9
                ? String.format(
                        Locale.ROOT,
                        "roughly %,d",
                        new BigDecimal(size)
                                .round(new MathContext(1, RoundingMode.UP))
                                .longValue())
                : "roughly 10^" + Math.round(Math.log10(size));
    }
}
