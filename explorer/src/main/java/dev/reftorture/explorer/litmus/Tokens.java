package dev.reftorture.explorer.litmus;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A cursor on tokens, which also keeps the parsers' recursion within the limit. */
final class Tokens {
    private final List<Token> tokens;
    private int at;
    private int depth;

    Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        at++;
        return token;
    }

    boolean accept(String text) {
        boolean found = peek().is(text);
        at += found ? 1 : 0;
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw peek().unexpected("'" + text + "'");
        }
    }

    Token name() {
        if (peek().kind() != Token.Kind.NAME) {
            throw peek().unexpected("a name");
        }
        return next();
    }

    long number() {
        Token token = next();
        if (token.kind() != Token.Kind.NUMBER) {
            throw token.unexpected("a number");
        }
        String digits = token.text().toLowerCase(Locale.ROOT);
        for (int suffix = 0; suffix < 3 && (digits.endsWith("u") || digits.endsWith("l")); suffix++) {
            digits = digits.substring(0, digits.length() - 1);
        }
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
        try {
            return Long.parseUnsignedLong(radix == 10 ? digits : digits.substring(2), radix);
        } catch (NumberFormatException _) {
            throw token.error("'" + token.text() + "' is not a number of at most 64 bits");
        }
    }

    <T> T nested(Supplier<T> parser) {
        if (++depth > Limits.NESTING) {
            throw Limits.exceeded(peek().line(), Limits.NESTING, "levels of nesting");
        }
        T parsed = parser.get();
        depth--;
        return parsed;
    }
}
