package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed litmus file. */
record LitmusTest(String name, Symbols symbols, List<Statement> threads, Question question) {
    static LitmusTest parse(String text) {
        Lexer lexer = new Lexer(text);
        String name = lexer.header();
        Tokens tokens = new Tokens(lexer.tokens());
        Symbols symbols = new Symbols();
        if (tokens.accept("{")) {
            initialState(tokens, symbols);
        }
        List<Statement> threads = threads(tokens, symbols);
        return new LitmusTest(name, symbols, threads, new QuestionParser(tokens, symbols).parse());
    }

    private static void initialState(Tokens tokens, Symbols symbols) {
        while (!tokens.accept("}")) {
            if (tokens.accept(";")) {
                continue;
            }
            boolean typed = Type.startsAt(tokens.peek())
                    || (tokens.peek().kind() == Token.Kind.NAME
                            && tokens.peek(1).kind() == Token.Kind.NAME);
            Type base = typed ? Type.base(tokens) : null;
            do {
                initialise(tokens, symbols, base == null ? null : base.withStars(tokens));
            } while (tokens.accept(","));
            if (!tokens.peek().is("}")) {
                tokens.expect(";");
            }
        }
        tokens.accept(";");
    }

    private static void initialise(Tokens tokens, Symbols symbols, @Nullable Type type) {
        Token name = tokens.peek(tokens.peek().is("[") ? 1 : 0);
        Variable variable = QuestionParser.variable(tokens);
        if (variable.isShared()) {
            symbols.location(name);
        }
        symbols.declare(variable, type);
        if (tokens.accept("=")) {
            boolean wrapped = tokens.accept("ATOMIC_VAR_INIT") || tokens.accept("ATOMIC_INIT");
            if (wrapped) {
                tokens.expect("(");
            }
            symbols.initialise(variable, QuestionParser.value(tokens, symbols));
            if (wrapped) {
                tokens.expect(")");
            }
        }
    }

    private static List<Statement> threads(Tokens tokens, Symbols symbols) {
        List<Statement> threads = new ArrayList<>();
        while (tokens.accept("void")
                || threads.isEmpty()
                || isThreadName(tokens.peek().text())) {
            if (threads.size() == Limits.THREADS) {
                throw Limits.exceeded(tokens.peek().line(), Limits.THREADS, "threads");
            }
            tokens.expect("P" + threads.size());
            threads.add(new ThreadParser(tokens, new Scope(symbols, threads.size())).parse());
        }
        return threads;
    }

    private static boolean isThreadName(String word) {
        return word.length() > 1 && word.charAt(0) == 'P' && Character.isDigit(word.charAt(1));
    }
}
