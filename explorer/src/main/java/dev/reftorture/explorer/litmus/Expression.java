package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.List;

/** A C expression. */
sealed interface Expression {
    /** A number, or the address of a location. */
    record Constant(long value) implements Expression {}

    record Register(String name) implements Expression {}

    record Dereference(Token at, Expression address) implements Expression {}

    record Unary(Token operator, Expression operand) implements Expression {}

    record Cast(Type type, Expression operand) implements Expression {}

    /** Operators of one precedence, from the left. A list, so that a long sum is no deep tree. */
    record Chain(Expression first, List<Link> rest) implements Expression {}

    record Link(Token operator, Expression operand) {}

    record Conditional(Expression condition, Expression then, Expression otherwise) implements Expression {}

    /** The target is a register or a dereference. */
    record Assign(Expression target, Expression value) implements Expression {}

    record Load(Token at, Expression address, MemoryOrder order) implements Expression {}

    record Store(Token at, Expression address, Expression value, MemoryOrder order) implements Expression {}

    record Update(Token at, Operator operator, Expression address, Expression operand, MemoryOrder order)
            implements Expression {}

    /** {@code expected} is a register or a dereference, and takes what a failure sees. */
    record Compare(
            Token at,
            Expression address,
            Expression expected,
            Expression desired,
            MemoryOrder success,
            MemoryOrder failure,
            boolean weak)
            implements Expression {}

    record Fence(Token at, MemoryOrder order) implements Expression {}
}
