package dev.reftorture.harness.cli;

import dev.reftorture.harness.run.Profile;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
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
        @Override
        public Duration convert(String text) {
            return Durations.parse(text);
        }
    }

    static final class ToShortDuration implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return Durations.parseShort(text);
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
            if (Integer.parseInt(parts.group(2)) > Shard.MOST) {
                throw new TypeConversionException(
                        "'" + text + "' has more shards than the limit of " + Shard.MOST + ".");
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
