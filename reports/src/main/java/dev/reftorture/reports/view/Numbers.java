package dev.reftorture.reports.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.function.ToLongFunction;

/** Numbers as the report writes them, the same under every locale. */
public final class Numbers {
    private static final List<String> SCALES = List.of("", "k", "M", "G", "T", "P", "E");

    private static final double MILLION = 1e6;

    private Numbers() {}

    public static String exact(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    public static String count(long number, String noun) {
        return exact(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** Up to three digits: 412, 4.12k, 41.2M. */
    public static String compact(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3));
        int scale = Math.clamp((rounded.precision() - rounded.scale() - 1) / 3, 0, SCALES.size() - 1);
        return plain(rounded.movePointLeft(3 * scale)) + SCALES.get(scale);
    }

    /** Per million samples, as every rate is. Only an outcome that every sample had gets a whole million. */
    public static String rate(long count, long samples) {
        double rate = MILLION * count / samples;
        return perMillion(rate, count < samples && rate >= MILLION - 500 ? RoundingMode.DOWN : RoundingMode.HALF_UP);
    }

    /** The highest rate at which so many independent samples would all miss an outcome one time in twenty. */
    public static double upperBound(long samples) {
        return -StrictMath.expm1(StrictMath.log(0.05) / samples);
    }

    /** Rounded so as to claim less, never more. */
    public static String bound(long samples) {
        return "< " + perMillion(MILLION * upperBound(samples), RoundingMode.UP);
    }

    private static String perMillion(double rate, RoundingMode mode) {
        BigDecimal rounded = BigDecimal.valueOf(rate).round(new MathContext(3, mode));
        return rate >= 100 ? exact(rounded.longValue()) : plain(rounded);
    }

    public static String digits(double number) {
        return Double.isFinite(number)
                ? plain(BigDecimal.valueOf(number).round(new MathContext(3)))
                : Double.toString(number);
    }

    public static String duration(long millis) {
        if (millis < 60_000) {
            return millis < 1000 ? millis + " ms" : digits(millis / 1000.0) + " s";
        }
        long minutes = millis / 60_000;
        return minutes < 60
                ? minutes + " min " + millis / 1000 % 60 + " s"
                : minutes / 60 + " h " + minutes % 60 + " min";
    }

    /** Stops at the largest long rather than wrap around. */
    public static <T> long sum(Collection<T> items, ToLongFunction<T> count) {
        return items.stream().mapToLong(count).reduce(0, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
