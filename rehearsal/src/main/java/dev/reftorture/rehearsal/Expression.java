package dev.reftorture.rehearsal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The part of GitHub's expression language that our workflows use. Values are compared as text. */
final class Expression {
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|[\\w.-]+|&&|\\|\\||[=!]=|\\S");

    private final Deque<String> tokens = new ArrayDeque<>();
    private final String source;
    private final Scope scope;

    private Expression(String source, Scope scope) {
        this.source = source.strip();
        this.scope = scope;
        TOKEN.matcher(source).results().map(MatchResult::group).forEach(tokens::add);
    }

    static JsonNode evaluate(String source, Scope scope) {
        Expression expression = new Expression(source, scope);
        JsonNode value = expression.either();
        if (!expression.tokens.isEmpty()) {
            throw expression.unknown();
        }
        return value;
    }

    static boolean isTrue(JsonNode value) {
        return value.isTextual() ? !value.asText().isEmpty() : value.isContainerNode() || value.asBoolean();
    }

    private JsonNode either() {
        JsonNode value = both();
        while (takes("||")) {
            JsonNode other = both();
            value = isTrue(value) ? value : other;
        }
        return value;
    }

    private JsonNode both() {
        JsonNode value = comparison();
        while (takes("&&")) {
            JsonNode other = comparison();
            value = isTrue(value) ? other : value;
        }
        return value;
    }

    private JsonNode comparison() {
        JsonNode left = operand();
        boolean equal = takes("==");
        return equal || takes("!=")
                ? BooleanNode.valueOf(left.asText().equalsIgnoreCase(operand().asText()) == equal)
                : left;
    }

    private JsonNode operand() {
        if (takes("!")) {
            return BooleanNode.valueOf(!isTrue(operand()));
        }
        String word = tokens.isEmpty() ? "" : tokens.remove();
        if (word.matches("'.*'")) {
            return TextNode.valueOf(word.substring(1, word.length() - 1));
        }
        if (word.matches("true|false")) {
            return BooleanNode.valueOf(word.equals("true"));
        }
        if (takes("(")) {
            return call(word);
        }
        if (!scope.contexts().has(word.split("\\.", -1)[0])) {
            throw unknown();
        }
        return scope.contexts().at("/" + word.replace('.', '/'));
    }

    private JsonNode call(String function) {
        String argument = ")".equals(tokens.peek()) ? "" : either().asText();
        if (!takes(")")) {
            throw unknown();
        }
        return switch (function) {
            case "always" -> BooleanNode.TRUE;
            case "cancelled" -> BooleanNode.FALSE;
            case "hashFiles" -> TextNode.valueOf(scope.hasFile().test(argument) ? "hash" : "");
            case "fromJSON" -> parse(argument);
            default -> throw unknown();
        };
    }

    private static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("fromJSON cannot read " + json, e);
        }
    }

    private boolean takes(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }

    private RuntimeException unknown() {
        return Yaml.unknown("the expression `" + source + "`");
    }
}
