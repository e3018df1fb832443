package dev.reftorture.input.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Says in the format's terms, with the place, what Jackson says in Java's. */
final class Complaints {
    private Complaints() {}

    static String aboutSyntax(JsonProcessingException e, JsonParser parser, String noun) throws IOException {
        JsonLocation location = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
        String place = "line " + location.getLineNr() + ", column " + location.getColumnNr();
        if (e instanceof StreamConstraintsException) {
            return "past a limit at " + place + ": " + plain(e);
        }
        if (parser.getParsingContext().inRoot()) {
            return "not a " + noun + ": it is not JSON at " + place;
        }
        if (e.getOriginalMessage().startsWith("Unexpected end-of-input") || endsInWord(e, parser)) {
            return "the file is cut short: it ends at " + place;
        }
        return "not valid JSON at " + place + ": " + plain(e);
    }

    /** Whether half of a {@code true}, {@code false} or {@code null} is the last thing in the file. */
    private static boolean endsInWord(JsonProcessingException e, JsonParser parser) throws IOException {
        return e.getOriginalMessage().startsWith("Unrecognized token")
                && parser.releaseBuffered(Writer.nullWriter()) <= 0;
    }

    static String aboutContent(JsonProcessingException e) {
        String place = e instanceof JsonMappingException mapping ? place(mapping) : "";
        if (e instanceof InvalidNullException || e.getOriginalMessage().startsWith("Missing required")) {
            return place + " is missing";
        }
        if (e instanceof InvalidTypeIdException kind) {
            return place
                    + (kind.getTypeId() == null ? " has no kind" : " has the unknown kind '" + kind.getTypeId() + "'");
        }
        if (e instanceof InputCoercionException || e.getCause() instanceof InputCoercionException) {
            return place + " is too large a number";
        }
        if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return place + " must be " + describe(mismatch.getTargetType());
        }
        String cause = e.getCause() instanceof IllegalArgumentException invalid ? invalid.getMessage() : plain(e);
        return (place.isEmpty() ? "" : place + ": ") + cause;
    }

    /** Without the advice to programmers and the parser's own account of the place. */
    private static String plain(JsonProcessingException e) {
        return e.getOriginalMessage()
                .replaceAll(", from `.*`|(?s: \\((for|start marker) .*|: enable `.*|\n at .*)", "");
    }

    private static String place(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant ->
                            constant.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (Collection.class.isAssignableFrom(type)) {
            return "a list";
        }
        return switch (type.getSimpleName()) {
            case "String" -> "text";
            case "Instant" -> "a time such as 2026-01-31T12:00:00Z";
            case "boolean", "Boolean" -> "true or false";
            case "int", "Integer", "long", "Long" -> "a whole number";
            case "double", "Double" -> "a number";
            default -> "an object";
        };
    }
}
