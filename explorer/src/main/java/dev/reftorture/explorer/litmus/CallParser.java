package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses calls of the functions of {@code <stdatomic.h>}. */
final class CallParser {
    private static final String EXPLICIT = "_explicit";
    private static final Map<String, Operator> UPDATES = Map.of(
            "atomic_exchange", Operator.EXCHANGE,
            "atomic_fetch_add", Operator.ADD,
            "atomic_fetch_sub", Operator.SUB,
            "atomic_fetch_and", Operator.AND,
            "atomic_fetch_or", Operator.OR,
            "atomic_fetch_xor", Operator.XOR);
    private static final Map<String, MemoryOrder> ORDERS = Map.of(
            "memory_order_relaxed", MemoryOrder.RELAXED,
            "memory_order_consume", MemoryOrder.ACQUIRE,
            "memory_order_acquire", MemoryOrder.ACQUIRE,
            "memory_order_release", MemoryOrder.RELEASE,
            "memory_order_acq_rel", MemoryOrder.ACQ_REL,
            "memory_order_seq_cst", MemoryOrder.SEQ_CST);

    private final Tokens tokens;
    private final Scope scope;
    private final Supplier<Expression> expression;

    CallParser(Tokens tokens, Scope scope, Supplier<Expression> expression) {
        this.tokens = tokens;
        this.scope = scope;
        this.expression = expression;
    }

    Expression call(Token name) {
        Token at = scope.access(name);
        boolean explicit = name.text().endsWith(EXPLICIT);
        String function = name.text().substring(0, name.text().length() - (explicit ? EXPLICIT.length() : 0));
        tokens.expect("(");
        Expression call = switch (function) {
            case "atomic_thread_fence" -> new Expression.Fence(at, order());
            case "atomic_load" -> new Expression.Load(at, expression.get(), order(explicit));
            case "atomic_store" -> new Expression.Store(at, expression.get(), argument(), order(explicit));
            case "atomic_init" -> new Expression.Store(at, expression.get(), argument(), MemoryOrder.PLAIN);
            case "atomic_flag_clear" ->
                new Expression.Store(at, expression.get(), new Expression.Constant(0), order(explicit));
            case "atomic_flag_test_and_set" ->
                new Expression.Update(
                        at, Operator.EXCHANGE, expression.get(), new Expression.Constant(1), order(explicit));
            case "atomic_compare_exchange_strong", "atomic_compare_exchange_weak" ->
                new Expression.Compare(
                        at,
                        expression.get(),
                        expected(at),
                        argument(),
                        order(explicit),
                        order(explicit),
                        function.endsWith("weak"));
            default -> update(at, UPDATES.get(function), explicit);
        };
        tokens.expect(")");
        return call;
    }

    private Expression update(Token at, @Nullable Operator operator, boolean explicit) {
        if (operator == null) {
            throw at.unsupported("the function '" + at.text() + "'");
        }
        return new Expression.Update(at, operator, expression.get(), argument(), order(explicit));
    }

    /** A location, as herd7 has it, or the address of a register, as C programmers do. */
    private Expression expected(Token call) {
        tokens.expect(",");
        Token start = tokens.peek();
        if (!tokens.accept("&")) {
            return new Expression.Dereference(scope.access(start), expression.get());
        }
        if (scope.resolve(tokens.name()) instanceof Expression.Register register) {
            return register;
        }
        throw call.unsupported("the address of a parameter");
    }

    private Expression argument() {
        tokens.expect(",");
        return expression.get();
    }

    private MemoryOrder order(boolean explicit) {
        if (!explicit) {
            return MemoryOrder.SEQ_CST;
        }
        tokens.expect(",");
        return order();
    }

    private MemoryOrder order() {
        Token name = tokens.next();
        MemoryOrder order = ORDERS.get(name.text());
        if (order == null) {
            throw name.unexpected("a memory order such as memory_order_relaxed");
        }
        return order;
    }
}
