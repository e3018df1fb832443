package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** Parses what follows the threads: {@code locations}, {@code filter} and the condition. */
final class QuestionParser {
    private static final Proposition TRUE = new Proposition.All(List.of());

    private final Tokens tokens;
    private final Symbols symbols;
    private final SortedSet<Variable> shown = new TreeSet<>();
    private final SortedSet<Variable> observed = new TreeSet<>();
    private boolean inFilter;

    QuestionParser(Tokens tokens, Symbols symbols) {
        this.tokens = tokens;
        this.symbols = symbols;
    }

    Question parse() {
        Question.Quantifier quantifier = null;
        Proposition condition = TRUE;
        Proposition filter = null;
        while (tokens.peek().kind() != Token.Kind.END) {
            inFilter = filter == null && tokens.accept("filter");
            if (inFilter) {
                filter = proposition();
            } else if (tokens.accept("locations")) {
                locations();
            } else if (quantifier == null) {
                quantifier = quantifier();
                condition = proposition();
            } else {
                throw tokens.peek().unexpected("the end of the file");
            }
            tokens.accept(";");
        }
        return new Question(
                quantifier == null ? Question.Quantifier.FORALL : quantifier,
                condition,
                filter == null ? TRUE : filter,
                List.copyOf(shown),
                List.copyOf(observed));
    }

    /** {@code 0:r1}, {@code P0:r1}, {@code x} or {@code [x]}. */
    static Variable variable(Tokens tokens) {
        if (tokens.peek(1).is(":")) {
            Token thread = tokens.next();
            String digits = thread.text().startsWith("P") ? thread.text().substring(1) : thread.text();
            if (digits.isEmpty() || digits.length() > 6 || !digits.chars().allMatch(Character::isDigit)) {
                throw thread.unexpected("a thread's number");
            }
            tokens.next();
            return new Variable(Integer.parseInt(digits), tokens.name().text());
        }
        boolean bracketed = tokens.accept("[");
        Variable location = new Variable(Variable.SHARED, tokens.name().text());
        if (tokens.peek().is("[")) {
            throw tokens.peek().unsupported("an array");
        }
        if (bracketed) {
            tokens.expect("]");
        }
        return location;
    }

    /** A number, or a location's name for its address. */
    static long value(Tokens tokens, Symbols symbols) {
        if (tokens.accept("-")) {
            return -tokens.number();
        }
        if (tokens.accept("true")) {
            return 1;
        }
        if (tokens.accept("false") || tokens.accept("NULL")) {
            return 0;
        }
        boolean address = tokens.accept("&") || tokens.peek().kind() == Token.Kind.NAME;
        return address ? symbols.location(tokens.name()) : tokens.number();
    }

    private Question.Quantifier quantifier() {
        if (tokens.accept("~") || tokens.accept("not")) {
            tokens.expect("exists");
            return Question.Quantifier.NOT_EXISTS;
        }
        if (tokens.accept("exists")) {
            return Question.Quantifier.EXISTS;
        }
        if (tokens.accept("forall")) {
            return Question.Quantifier.FORALL;
        }
        Token found = tokens.peek();
        throw Set.of("scopes", "regions", "final").contains(found.text())
                ? found.unsupported("'" + found.text() + "'")
                : found.unexpected("a thread, 'locations', 'filter', 'exists', '~exists' or 'forall'");
    }

    private void locations() {
        tokens.expect("[");
        while (!tokens.accept("]")) {
            observe();
            if (!tokens.peek().is("]") && !tokens.accept(",")) {
                tokens.expect(";");
            }
        }
    }

    /** A misspelt name would be 0 in every state, and so give a confident wrong answer. */
    private Variable observe() {
        Token start = tokens.peek();
        Variable variable = variable(tokens);
        if (!symbols.exists(variable)) {
            throw start.error("the test has no " + (variable.isShared() ? "location " : "register ") + variable);
        }
        observed.add(variable);
        if (!inFilter) {
            shown.add(variable);
        }
        return variable;
    }

    private Proposition proposition() {
        Proposition premise = list("\\/", () -> list("/\\", this::operand, Proposition.All::new), Proposition.Any::new);
        return tokens.accept("=>") ? new Proposition.Implies(premise, tokens.nested(this::proposition)) : premise;
    }

    private Proposition list(
            String operator, Supplier<Proposition> operand, Function<List<Proposition>, Proposition> whole) {
        List<Proposition> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (tokens.accept(operator));
        return operands.size() == 1 ? operands.getFirst() : whole.apply(operands);
    }

    private Proposition operand() {
        if (tokens.accept("~") || tokens.accept("not")) {
            return new Proposition.Not(tokens.nested(this::operand));
        }
        if (tokens.accept("(")) {
            Proposition inner = tokens.nested(this::proposition);
            tokens.expect(")");
            return inner;
        }
        if (tokens.accept("true")) {
            return TRUE;
        }
        return tokens.accept("false") ? new Proposition.Any(List.of()) : comparison();
    }

    private Proposition comparison() {
        Variable variable = observe();
        boolean differs = tokens.accept("!=") || tokens.accept("<>");
        if (!differs && !tokens.accept("==")) {
            tokens.expect("=");
        }
        Proposition equal = tokens.peek(1).is(":") || tokens.peek().is("[")
                ? new Proposition.Same(variable, observe())
                : new Proposition.Equals(variable, value(tokens, symbols));
        return differs ? new Proposition.Not(equal) : equal;
    }
}
