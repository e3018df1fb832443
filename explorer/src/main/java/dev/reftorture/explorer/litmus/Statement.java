package dev.reftorture.explorer.litmus;

import java.util.List;

/** A C statement. */
sealed interface Statement {
    record Evaluate(Expression expression) implements Statement {}

    record Sequence(List<Statement> statements) implements Statement {}

    record If(Expression condition, Statement then, Statement otherwise) implements Statement {}
}
