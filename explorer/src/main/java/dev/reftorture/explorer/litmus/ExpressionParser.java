package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses C expressions. */
final class ExpressionParser {
    /** The loosest first. */
    private static final List<Set<String>> PRECEDENCE = List.of(
            Set.of("||"),
            Set.of("&&"),
            Set.of("|"),
            Set.of("^"),
            Set.of("&"),
            Set.of("==", "!="),
            Set.of("<", ">", "<=", ">="),
            Set.of("<<", ">>"),
            Set.of("+", "-"),
            Set.of("*", "/", "%"));

    private static final Map<String, Long> CONSTANTS = Map.of("true", 1L, "false", 0L, "NULL", 0L);
    private static final Map<String, String> UNSUPPORTED_SUFFIXES =
            Map.of("[", "an array", ".", "a structure", "->", "a structure");

    private final Tokens tokens;
    private final Scope scope;
    private final CallParser calls;

    ExpressionParser(Tokens tokens, Scope scope) {
        this.tokens = tokens;
        this.scope = scope;
        calls = new CallParser(tokens, scope, this::expression);
    }

    Expression expression() {
        return tokens.nested(this::assignment);
    }

    private Expression assignment() {
        Token start = tokens.peek();
        // As in herd7, assigning to a new name declares a register.
        boolean toName = start.kind() == Token.Kind.NAME && tokens.peek(1).is("=");
        Expression left = toName ? scope.register(tokens.next(), null) : binary(0);
        if (tokens.accept("=")) {
            return new Expression.Assign(assignable(left, start), expression());
        }
        if (!tokens.accept("?")) {
            return left;
        }
        Expression then = expression();
        tokens.expect(":");
        return new Expression.Conditional(left, then, expression());
    }

    static Expression assignable(Expression target, Token at) {
        if (target instanceof Expression.Register || target instanceof Expression.Dereference) {
            return target;
        }
        throw at.error("only a register or *pointer can be assigned to");
    }

    /** An operand, with the operators that bind at least as tightly as this level. */
    private Expression binary(int lowest) {
        Expression left = unary();
        for (int level = PRECEDENCE.size() - 1; level >= lowest; level--) {
            List<Expression.Link> links = new ArrayList<>(0);
            int tighter = level + 1;
            while (PRECEDENCE.get(level).contains(tokens.peek().text())) {
                links.add(new Expression.Link(tokens.next(), tokens.nested(() -> binary(tighter))));
            }
            left = links.isEmpty() ? left : new Expression.Chain(left, links);
        }
        return left;
    }

    private Expression unary() {
        Token token = tokens.peek();
        if (token.is("(") && Type.startsAt(tokens.peek(1))) {
            tokens.next();
            Type type = Type.base(tokens).withStars(tokens);
            tokens.expect(")");
            return new Expression.Cast(type, tokens.nested(this::unary));
        }
        return switch (token.text()) {
            case "*" -> new Expression.Dereference(scope.access(tokens.next()), tokens.nested(this::unary));
            case "-", "+", "!", "~" -> new Expression.Unary(tokens.next(), tokens.nested(this::unary));
            case "&" -> throw token.unsupported("taking an address with '&'");
            default -> withoutSuffix(primary());
        };
    }

    private Expression withoutSuffix(Expression operand) {
        String construct = UNSUPPORTED_SUFFIXES.get(tokens.peek().text());
        if (construct != null) {
            throw tokens.peek().unsupported(construct);
        }
        return operand;
    }

    private Expression primary() {
        if (tokens.peek().kind() == Token.Kind.NUMBER) {
            return new Expression.Constant(tokens.number());
        }
        if (tokens.accept("(")) {
            Expression inner = expression();
            tokens.expect(")");
            return inner;
        }
        Token name = tokens.next();
        if (name.kind() != Token.Kind.NAME) {
            throw name.unexpected("an expression");
        }
        Long constant = CONSTANTS.get(name.text());
        if (constant != null) {
            return new Expression.Constant(constant);
        }
        return tokens.peek().is("(") ? calls.call(name) : scope.resolve(name);
    }
}
