package dev.reftorture.harness.cli;

import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.reports.results.Run.Shard;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
    private Converters() {}

    static final class ToDuration implements ITypeConverter<Duration> {
        private static final Pattern FORM = Pattern.compile("(?i)(?:(\\d{1,3})h)?(?:(\\d{1,5})m)?(?:(\\d{1,6})s)?");

        @Override
        public Duration convert(String text) {
            Matcher parts = FORM.matcher(text.strip());
            Duration time = parts.matches()
                    ? Duration.ofHours(number(parts, 1))
                            .plusMinutes(number(parts, 2))
                            .plusSeconds(number(parts, 3))
                    : Duration.ZERO;
            if (time.isZero()) {
                throw new TypeConversionException("'" + text + "' is not a length of time such as 90s, 5m or 1h30m.");
            }
            return time;
        }

        private static long number(Matcher parts, int group) {
            return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
        }
    }

    static final class ToShard implements ITypeConverter<Shard> {
        private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,5})/(\\d{1,6})");

        @Override
        public Shard convert(String text) {
            Matcher parts = FORM.matcher(text.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
                throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N, such as 2/4.");
            }
            return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        }
    }

    static final class ToProfile implements ITypeConverter<Profile> {
        @Override
        public Profile convert(String text) {
            try {
                return Names.one("profile", text, List.of(Profile.values()));
            } catch (UsageException unknown) {
                throw new TypeConversionException(unknown.getMessage());
            }
        }
    }
}
