package dev.reftorture.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.reftorture.reports.results.Results;
import java.io.UncheckedIOException;

/** The text of {@code results.json}. */
public final class ResultsJson {
    public static final int FORMAT = 1;

    private record Document(int format, @JsonUnwrapped Results results) {}

    private ResultsJson() {}

    public static String text(Results results) {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        DefaultPrettyPrinter printer =
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter(" ", "\n"));
        try {
            return Mapping.MAPPER.writer(printer).writeValueAsString(new Document(FORMAT, results)) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
