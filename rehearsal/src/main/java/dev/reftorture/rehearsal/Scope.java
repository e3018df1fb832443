package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a workflow's expressions can see.
 *
 * @param contexts {@code github}, {@code matrix}, {@code steps} and the others, by name
 * @param succeeded whether everything before has
 * @param hasFile whether the workspace has the file of this name
 */
record Scope(ObjectNode contexts, boolean succeeded, Predicate<String> hasFile) {
    private static final Pattern EMBEDDED = Pattern.compile("\\$\\{\\{(.*?)}}");
    private static final Pattern ASKS_FOR_STATUS = Pattern.compile("\\b(always|cancelled|success|failure)\\(");

    /** A condition that asks for no status also needs success so far, and so does the lack of one. */
    boolean allows(JsonNode stepOrJob) {
        String condition = EMBEDDED.matcher(stepOrJob.path("if").asText("true")).replaceAll("$1");
        return (succeeded || ASKS_FOR_STATUS.matcher(condition).find())
                && Expression.isTrue(Expression.evaluate(condition, this));
    }

    /** A list stays a list, whether it is written out or is an expression's result. */
    JsonNode value(JsonNode written) {
        Matcher whole = EMBEDDED.matcher(written.asText());
        return whole.matches() ? Expression.evaluate(whole.group(1), this) : written;
    }

    String text(JsonNode written) {
        return EMBEDDED.matcher(written.asText())
                .replaceAll(match -> Matcher.quoteReplacement(
                        Expression.evaluate(match.group(1), this).asText()));
    }

    Map<String, String> texts(JsonNode mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.forEachEntry((key, written) -> texts.put(key, text(written)));
        return texts;
    }
}
