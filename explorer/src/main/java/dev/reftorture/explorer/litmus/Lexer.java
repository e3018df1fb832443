package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.List;

/** Splits a litmus file into its name and its tokens. */
final class Lexer {
    private static final List<String> LONG_SYMBOLS = List.of(
            "<<=", ">>=", "/\\", "\\/", "=>", "==", "!=", "<>", "<=", ">=", "&&", "||", "<<", ">>", "++", "--", "+=",
            "-=", "*=", "/=", "%=", "&=", "|=", "^=", "->");
    private static final String SYMBOLS = "{}()[];,:=+-*/%&|^~!<>?.";

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int line = 1;

    /** How deep in a thread's braces this is. There, {@code (*} starts a dereference far more often than a comment. */
    private int codeDepth;

    Lexer(String text) {
        this.text = text;
    }

    /** Reads the header, up to the initial state, and returns the test's name. */
    String header() {
        skipBlanks();
        int headerLine = line;
        String language = word();
        if (!language.equalsIgnoreCase("C")) {
            boolean other = language.matches("[A-Z]\\w{1,10}");
            throw new LitmusException(
                    headerLine,
                    other
                            ? "the language '" + language + "' is not supported: a litmus file starts with 'C NAME'"
                            : "not a litmus file, which starts with 'C NAME'");
        }
        skipBlanks();
        String name = line == headerLine ? word() : "";
        if (name.isEmpty()) {
            throw new LitmusException(headerLine, "the test has no name after 'C'");
        }
        for (skipBlanks(); at < text.length() && text.charAt(at) != '{'; skipBlanks()) {
            if (text.charAt(at) == '"') {
                skipPast("\"", 1, "description");
            } else if (line == headerLine || isSetting()) {
                skipLine();
            } else {
                break;
            }
        }
        return name;
    }

    List<Token> tokens() {
        for (skipBlanks(); at < text.length(); skipBlanks()) {
            Token token = token();
            if (token.is("{") && (codeDepth > 0 || follows(")"))) {
                codeDepth++;
            } else if (token.is("}") && codeDepth > 0) {
                codeDepth--;
            }
            tokens.add(token);
        }
        tokens.add(new Token(
                Token.Kind.END, "", tokens.isEmpty() ? line : tokens.getLast().line(), at));
        return tokens;
    }

    private Token token() {
        int start = at;
        char first = text.charAt(at);
        if (isNamePart(first)) {
            skipName();
            return new Token(
                    first <= '9' ? Token.Kind.NUMBER : Token.Kind.NAME, text.substring(start, at), line, start);
        }
        if (first == '#') {
            throw new LitmusException(line, "the preprocessor directive '" + word() + "' is not supported");
        }
        if (first == '"') {
            skipPast("\"", 1, "string");
            return new Token(Token.Kind.SYMBOL, "\"", line, start);
        }
        for (String symbol : LONG_SYMBOLS) {
            if (symbol.charAt(0) == first && text.startsWith(symbol, at)) {
                at += symbol.length();
                return new Token(Token.Kind.SYMBOL, symbol, line, start);
            }
        }
        if (SYMBOLS.indexOf(first) < 0) {
            String shown = first > ' ' && first < 0x7F ? "'" + first + "'" : "U+%04X".formatted(text.codePointAt(at));
            throw new LitmusException(line, "unexpected character " + shown);
        }
        return new Token(Token.Kind.SYMBOL, String.valueOf(text.charAt(at++)), line, start);
    }

    private void skipBlanks() {
        while (at < text.length()) {
            if (isBlank(text.charAt(at))) {
                line += text.charAt(at++) == '\n' ? 1 : 0;
            } else if (text.startsWith("//", at)) {
                skipLine();
            } else if (text.startsWith("/*", at)) {
                skipPast("*/", 2, "comment");
            } else if (text.startsWith("(*", at) && (codeDepth == 0 || startsCommentInCode())) {
                skipNestedComment();
            } else {
                return;
            }
        }
    }

    private boolean startsCommentInCode() {
        return (follows(";") || follows("{") || follows("}")) && at + 2 < text.length() && isBlank(text.charAt(at + 2));
    }

    private void skipNestedComment() {
        int firstLine = line;
        int depth = 0;
        do {
            if (at >= text.length()) {
                throw new LitmusException(firstLine, "this comment is never closed");
            }
            int change = text.startsWith("(*", at) ? 1 : text.startsWith("*)", at) ? -1 : 0;
            line += text.charAt(at) == '\n' ? 1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    private void skipPast(String closer, int openerLength, String what) {
        int end = text.indexOf(closer, at + openerLength);
        if (end < 0) {
            throw new LitmusException(line, "this " + what + " is never closed");
        }
        for (; at < end + closer.length(); at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    /** A line such as {@code Cycle=Rfe PodRR Fre}, which generators add. */
    private boolean isSetting() {
        int start = at;
        skipName();
        boolean named = at > start;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        boolean setting = named && text.startsWith("=", at);
        if (setting && text.substring(start, at).strip().equalsIgnoreCase("variant")) {
            throw new LitmusException(line, "a 'Variant' of the model is not supported");
        }
        at = start;
        return setting;
    }

    private String word() {
        int start = at;
        while (at < text.length() && !isBlank(text.charAt(at)) && text.charAt(at) != '{') {
            at++;
        }
        return text.substring(start, at);
    }

    private void skipName() {
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
    }

    private void skipLine() {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
    }

    private boolean follows(String symbol) {
        return !tokens.isEmpty() && tokens.getLast().is(symbol);
    }

    private static boolean isNamePart(char c) {
        return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
    }

    /** With the no-break space of pasted text, and the end-of-file mark of old editors. */
    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x1A;
    }
}
