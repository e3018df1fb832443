package dev.reftorture.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.reftorture.reports.results.Results;
import java.io.IOException;
import java.io.Writer;

/** The text of {@code results.json}. */
public final class ResultsJson {
    public static final int FORMAT = 1;

    private record Document(int format, @JsonUnwrapped Results results) {}

    private ResultsJson() {}

    public static void write(Results results, Writer out) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        DefaultPrettyPrinter printer =
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter(" ", "\n"));
        Mapping.MAPPER
                .writer(printer)
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .writeValue(out, new Document(FORMAT, results));
        out.write("\n");
    }
}
