package dev.reftorture.reports.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.results.Results;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Opens a results file, which is data and is never trusted. */
public final class ResultsFile {
    private static final int MOST_ITEM_TOKENS = 500_000;
    private static final int MOST_FIELDS = 1000;
    private static final int MOST_HOSTS = 1000;
    private static final int MOST_MEGABYTES = 100;
    private static final int MOST_BYTES = MOST_MEGABYTES * 1_000_000;

    private final Path file;
    private final byte[] bytes;
    private final boolean unicode;

    private ResultsFile(Path file, byte[] bytes) throws IOException {
        this.file = file;
        this.bytes = bytes;
        this.unicode = isUnicode(bytes);
    }

    /** Reads a results file, or the {@code results.json} of an output folder. */
    public static Results read(Path path) throws BadResultsException {
        Path file = Files.isDirectory(path) ? path.resolve("results.json") : path;
        try {
            return new ResultsFile(file, load(file)).parse();
        } catch (IOException e) {
            throw new BadResultsException(file, "cannot be read: " + Causes.of(e));
        }
    }

    private static byte[] load(Path file) throws IOException, BadResultsException {
        // A pipe has no size, so the limit holds while reading too.
        if (Files.size(file) <= MOST_BYTES) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(MOST_BYTES + 1);
                if (bytes.length <= MOST_BYTES) {
                    return bytes;
                }
            }
        }
        throw new BadResultsException(file, "larger than the limit of " + MOST_MEGABYTES + " MB");
    }

    private Results parse() throws IOException, BadResultsException {
        // The format comes first: a newer one may give any field another shape.
        try (JsonParser parser = open()) {
            try {
                checkOutline(parser);
            } catch (JsonProcessingException e) {
                throw refusal(Complaints.aboutSyntax(e, parser));
            }
        }
        try (JsonParser parser = open()) {
            Results results = Mapping.MAPPER.readValue(parser, Results.class);
            if (results.hosts().size() > MOST_HOSTS) {
                throw refusal("more hosts than the limit of " + MOST_HOSTS);
            }
            return results;
        } catch (JsonProcessingException e) {
            throw refusal(Complaints.aboutContent(e));
        }
    }

    private void checkOutline(JsonParser parser) throws IOException, BadResultsException {
        JsonToken first = parser.nextToken();
        if (first != JsonToken.START_OBJECT) {
            throw refusal(first == null ? "the file is empty" : "not a results file: it holds no JSON object");
        }
        Set<String> fields = new HashSet<>();
        String format = "";
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            JsonToken value = parser.nextToken();
            if (value != JsonToken.VALUE_NULL) {
                fields.add(field);
            }
            if (field.equals("format") && value == JsonToken.VALUE_NUMBER_INT) {
                format = parser.getText();
            }
            skipValue(parser);
        }
        if (parser.nextToken() != null) {
            throw refusal("more text follows the results, at line "
                    + parser.currentLocation().getLineNr());
        }
        if (!format.matches("[1-9][0-9]*")) {
            throw refusal("not a results file: it has no \"format\" number");
        }
        if (!format.equals(Integer.toString(ResultsJson.FORMAT))) {
            throw refusal(
                    "format " + format + " is newer than this reftorture, which reads format " + ResultsJson.FORMAT);
        }
        for (String field : List.of("cells", "hosts")) {
            if (!fields.contains(field)) {
                throw refusal("not a results file: it has no \"" + field + "\" list");
            }
        }
    }

    /** Holds the limits that keep one object, which is read whole, from filling the heap. */
    private void skipValue(JsonParser parser) throws IOException, BadResultsException {
        int inItem = 0;
        do {
            JsonStreamContext context = parser.getParsingContext();
            inItem = context.getNestingDepth() > 2 ? inItem + 1 : 0;
            if (inItem > MOST_ITEM_TOKENS) {
                throw pastLimit(parser, MOST_ITEM_TOKENS + " tokens in one item of a list");
            }
            if (context.inObject() && context.getEntryCount() > MOST_FIELDS) {
                throw pastLimit(parser, MOST_FIELDS + " fields in one object");
            }
        } while (parser.getParsingContext().getNestingDepth() > 1 && parser.nextToken() != null);
    }

    private BadResultsException pastLimit(JsonParser parser, String limit) {
        return refusal("past the limit of " + limit + " at line "
                + parser.currentLocation().getLineNr());
    }

    private JsonParser open() throws IOException {
        // Jackson tells the Unicode encodings apart, with or without a byte-order mark.
        return unicode
                ? Mapping.MAPPER.createParser(bytes)
                : Mapping.MAPPER.createParser(new String(bytes, Charset.forName("windows-1252")));
    }

    private static boolean isUnicode(byte[] bytes) throws IOException {
        boolean marked = bytes.length >= 2 && bytes[0] < 0 && bytes[1] < 0;
        boolean wide = bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0);
        if (marked || wide) {
            return true;
        }
        try (Reader reader =
                new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException _) {
            return false;
        }
    }

    private BadResultsException refusal(String cause) {
        return new BadResultsException(file, cause);
    }
}
