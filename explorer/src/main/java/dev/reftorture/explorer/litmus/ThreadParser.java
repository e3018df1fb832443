package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses one thread's parameters and statements. */
final class ThreadParser {
    private static final Statement NOTHING = new Statement.Sequence(List.of());
    private static final Set<String> UNSUPPORTED = Set.of(
            "while",
            "for",
            "do",
            "goto",
            "switch",
            "break",
            "continue",
            "return",
            "asm",
            "__asm__",
            "struct",
            "union",
            "typedef",
            "enum");
    private static final Set<String> UPDATES = Set.of("+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=");

    private final Tokens tokens;
    private final Scope scope;
    private final ExpressionParser expressions;

    ThreadParser(Tokens tokens, Scope scope) {
        this.tokens = tokens;
        this.scope = scope;
        expressions = new ExpressionParser(tokens, scope);
    }

    Statement parse() {
        tokens.expect("(");
        if (tokens.peek().is("void") && tokens.peek(1).is(")")) {
            tokens.next();
        }
        while (!tokens.accept(")")) {
            Type type = Type.base(tokens).withStars(tokens);
            scope.parameter(name(), type);
            if (!tokens.peek().is(")")) {
                tokens.expect(",");
            }
        }
        tokens.expect("{");
        return block();
    }

    private Statement block() {
        List<Statement> statements = new ArrayList<>();
        while (!tokens.accept("}")) {
            statements.add(statement());
        }
        return new Statement.Sequence(statements);
    }

    private Statement statement() {
        Token first = tokens.peek();
        if (UNSUPPORTED.contains(first.text())) {
            throw first.unsupported("'" + first.text() + "'");
        }
        if (tokens.accept(";")) {
            return NOTHING;
        }
        if (tokens.accept("{")) {
            return tokens.nested(this::block);
        }
        if (tokens.accept("if")) {
            return tokens.nested(this::conditional);
        }
        boolean named = first.kind() == Token.Kind.NAME;
        if (named && tokens.peek(1).is(":")) {
            throw first.unsupported("a label");
        }
        boolean declares = Type.startsAt(first) || (named && tokens.peek(1).kind() == Token.Kind.NAME);
        Statement statement = declares ? declaration() : new Statement.Evaluate(effect());
        tokens.expect(";");
        return statement;
    }

    private Statement conditional() {
        tokens.expect("(");
        Expression condition = expressions.expression();
        tokens.expect(")");
        Statement then = statement();
        return new Statement.If(condition, then, tokens.accept("else") ? statement() : NOTHING);
    }

    private Statement declaration() {
        Type base = Type.base(tokens);
        List<Statement> initialisers = new ArrayList<>();
        do {
            Type type = base.withStars(tokens);
            Expression register = scope.register(name(), type);
            if (tokens.accept("=")) {
                initialisers.add(new Statement.Evaluate(new Expression.Assign(register, expressions.expression())));
            }
        } while (tokens.accept(","));
        return new Statement.Sequence(initialisers);
    }

    /** An expression, or as a whole statement also {@code r += 2}, {@code r++} or {@code --*x}. */
    private Expression effect() {
        Token prefix = isStep(tokens.peek()) ? tokens.next() : null;
        Token start = tokens.peek();
        Expression target = expressions.expression();
        if (prefix != null) {
            return update(target, prefix, new Expression.Constant(1));
        }
        if (isStep(tokens.peek())) {
            if (start.is("*")) {
                throw start.unsupported("stepping a pointer, as in '*p++',");
            }
            return update(target, tokens.next(), new Expression.Constant(1));
        }
        return UPDATES.contains(tokens.peek().text())
                ? update(target, tokens.next(), expressions.expression())
                : target;
    }

    private static boolean isStep(Token token) {
        return token.is("++") || token.is("--");
    }

    private Expression update(Expression target, Token symbol, Expression operand) {
        if (target instanceof Expression.Dereference(Token at, Expression address)) {
            scope.access(at);
            if (!(address instanceof Expression.Constant || address instanceof Expression.Register)) {
                throw symbol.unsupported("'" + symbol.text() + "' through a computed pointer");
            }
        }
        String text = symbol.text().substring(0, symbol.text().length() - 1);
        Token operator = new Token(symbol.kind(), text, symbol.line(), symbol.offset());
        return new Expression.Assign(
                ExpressionParser.assignable(target, symbol),
                new Expression.Chain(target, List.of(new Expression.Link(operator, operand))));
    }

    private Token name() {
        Token name = tokens.name();
        if (tokens.peek().is("[")) {
            throw name.unsupported("an array");
        }
        return name;
    }
}
