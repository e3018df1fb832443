package dev.reftorture.harness.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time as people type it: {@code 90s}, {@code 1h30m}, {@code 1.5h} or {@code 5 min}. */
final class Durations {
    /** A fraction has at most two digits, since {@code 1,500s} is two different times in two countries. */
    private static final String NUMBER = "(\\d{1,6}(?:[.,]\\d{1,2})?)\\h*";

    private static final Pattern FORM = Pattern.compile("(?i)\\h*(?:" + NUMBER + "(?:h|hrs?|hours?)\\h*)?(?:" + NUMBER
            + "(?:m|mins?|minutes?)\\h*)?(?:" + NUMBER + "(?:s|secs?|seconds?)\\h*)?");
    private static final List<ChronoUnit> UNITS = List.of(ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);

    private Durations() {}

    /** Also takes milliseconds, as {@code 100ms}. */
    static Duration parseShort(String text) {
        Matcher millis = Pattern.compile("(?i)([1-9]\\d{0,8})\\h*ms").matcher(text.strip());
        return millis.matches() ? Duration.ofMillis(Long.parseLong(millis.group(1))) : parse(text);
    }

    static Duration parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (text.isBlank() || !parts.matches()) {
            throw refusal(text, flawOf(text.strip()));
        }
        Duration time = Duration.ZERO;
        for (int unit = 0; unit < UNITS.size(); unit++) {
            String number = parts.group(unit + 1);
            if (number != null) {
                long hundredths = new BigDecimal(number.replace(',', '.'))
                        .movePointRight(2)
                        .longValueExact();
                time = time.plus(
                        UNITS.get(unit).getDuration().multipliedBy(hundredths).dividedBy(100));
            }
        }
        if (time.toSeconds() == 0) {
            throw refusal(text, " The least is 1s.");
        }
        return time;
    }

    private static String flawOf(String text) {
        if (text.matches(".*\\d[.,]\\d{3}(\\D.*)?")) {
            return " Its separator could mark thousands or a fraction.";
        }
        return text.matches(".*\\d") ? " Each number needs its unit: h, m or s." : "";
    }

    private static TypeConversionException refusal(String text, String flaw) {
        return new TypeConversionException("'" + text + "' is not a length of time such as 90s, 5m or 1h30m." + flaw);
    }
}
