package dev.reftorture.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.reftorture.input.BadInputException;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** A first pass that keeps no values. It checks the syntax, the limits, the kind of file and its format's number. */
record Outline(JsonFormat format, String file, JsonParser parser) {
    static final int MOST_NESTING = 100;
    static final int MOST_TOKENS = 8_000_000;
    private static final int MOST_FIELDS = 1000;

    void check() throws IOException {
        try {
            checkDocument();
        } catch (JsonProcessingException e) {
            throw refusal(Complaints.aboutSyntax(e, parser, format.noun()));
        }
    }

    private void checkDocument() throws IOException {
        JsonToken first = parser.nextToken();
        if (first != JsonToken.START_OBJECT) {
            throw first == null ? refusal("the file is empty") : otherKind("it holds no JSON object");
        }
        Set<String> fields = new HashSet<>();
        String number = "";
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            JsonToken value = parser.nextToken();
            if (value != JsonToken.VALUE_NULL) {
                fields.add(field);
            }
            if (field.equals("format") && value == JsonToken.VALUE_NUMBER_INT) {
                number = parser.getText();
            }
            skipValue(field);
        }
        if (parser.nextToken() != null) {
            throw refusal("more text follows the end, at line " + line());
        }
        checkKind(number, fields);
    }

    private void checkKind(String number, Set<String> fields) {
        if (!number.matches("[1-9][0-9]*")) {
            throw otherKind(
                    fields.contains("format")
                            ? "its \"format\" is not a whole number such as 1"
                            : "it has no \"format\" number");
        }
        if (!number.equals(Integer.toString(format.number()))) {
            throw refusal("format " + number + " is newer than this reftorture, which reads format " + format.number());
        }
        for (String field : format.telltales()) {
            if (!fields.contains(field)) {
                throw otherKind("it has no \"" + field + "\"");
            }
        }
    }

    /** Holds the limits that keep one object, which is read whole, from filling the heap. */
    private void skipValue(String field) throws IOException {
        int mostItems = format.longestLists().getOrDefault(field, Integer.MAX_VALUE);
        int inItem = 0;
        do {
            JsonStreamContext context = parser.getParsingContext();
            inItem = context.getNestingDepth() > 2 ? inItem + 1 : 0;
            if (inItem > format.mostItemTokens()) {
                throw pastLimit(format.mostItemTokens() + " tokens in one item");
            }
            if (context.inArray() && context.getNestingDepth() == 2 && context.getEntryCount() > mostItems) {
                throw pastLimit(mostItems + " " + field);
            }
            if (context.inObject() && context.getEntryCount() > MOST_FIELDS) {
                throw pastLimit(MOST_FIELDS + " fields in one object");
            }
        } while (parser.getParsingContext().getNestingDepth() > 1 && parser.nextToken() != null);
    }

    private int line() {
        return parser.currentLocation().getLineNr();
    }

    private BadInputException pastLimit(String limit) {
        return refusal("past the limit of " + limit + " at line " + line());
    }

    private BadInputException otherKind(String sign) {
        return refusal("not a " + format.noun() + ": " + sign);
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(file, cause);
    }
}
