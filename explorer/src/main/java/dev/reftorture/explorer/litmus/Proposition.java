package dev.reftorture.explorer.litmus;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;

/** A statement about a final state. */
sealed interface Proposition {
    record Equals(Variable variable, long value) implements Proposition {}

    record Same(Variable left, Variable right) implements Proposition {}

    record Not(Proposition operand) implements Proposition {}

    record All(List<Proposition> operands) implements Proposition {}

    record Any(List<Proposition> operands) implements Proposition {}

    record Implies(Proposition premise, Proposition conclusion) implements Proposition {}

    default boolean holds(ToLongFunction<Variable> state) {
        return switch (this) {
            case Equals(Variable variable, long value) -> state.applyAsLong(variable) == value;
            case Same(Variable left, Variable right) -> state.applyAsLong(left) == state.applyAsLong(right);
            case Not(Proposition operand) -> !operand.holds(state);
            case All all -> all.operands().stream().allMatch(operand -> operand.holds(state));
            case Any any -> any.operands().stream().anyMatch(operand -> operand.holds(state));
            case Implies(Proposition premise, Proposition conclusion) ->
                !premise.holds(state) || conclusion.holds(state);
        };
    }

    /** As herd7 spells it, with the brackets that an operand of this strength of binding needs. */
    default String text(Symbols symbols, int binding) {
        return switch (this) {
            case Equals(Variable variable, long value) -> variable + "=" + symbols.format(variable, value);
            case Same(Variable left, Variable right) -> left + "=" + right;
            case Not(Proposition operand) -> "not (" + operand.text(symbols, 0) + ")";
            case All all -> all.operands().isEmpty() ? "true" : join(all.operands(), " /\\ ", symbols, 3, binding);
            case Any any -> any.operands().isEmpty() ? "false" : join(any.operands(), " \\/ ", symbols, 2, binding);
            case Implies implies ->
                join(List.of(implies.premise(), implies.conclusion()), " => ", symbols, 1, binding + 1);
        };
    }

    private static String join(List<Proposition> operands, String operator, Symbols symbols, int own, int outer) {
        StringJoiner joined = own < outer ? new StringJoiner(operator, "(", ")") : new StringJoiner(operator);
        operands.forEach(operand -> joined.add(operand.text(symbols, own)));
        return joined.toString();
    }
}
