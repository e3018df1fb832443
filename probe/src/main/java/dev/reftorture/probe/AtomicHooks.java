package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.Map;
import java.util.Optional;

/** ThreadSanitizer's hooks for atomics and fences, which replace the operation itself. */
final class AtomicHooks {
    /** By the value of {@code memory_order}. Compilers treat consume as acquire. */
    private static final MemoryOrder[] ORDERS = {
        MemoryOrder.RELAXED,
        MemoryOrder.ACQUIRE,
        MemoryOrder.ACQUIRE,
        MemoryOrder.RELEASE,
        MemoryOrder.ACQ_REL,
        MemoryOrder.SEQ_CST
    };

    /** gcc keeps flags above the order, for {@code __sync} and for lock elision. */
    private static final int ORDER_BITS = 0x7fff;

    private static final Map<String, Operator> OPERATORS = Map.of(
            "exchange", Operator.EXCHANGE,
            "fetch_add", Operator.ADD,
            "fetch_sub", Operator.SUB,
            "fetch_and", Operator.AND,
            "fetch_or", Operator.OR,
            "fetch_xor", Operator.XOR,
            "fetch_nand", Operator.NAND);

    private AtomicHooks() {}

    static void addTo(Imports imports) {
        imports.procedure("__tsan_atomic_signal_fence", _ -> {});
        imports.procedure("__tsan_atomic_thread_fence", call -> call.machine().fence(order(call, 0), call));
        for (int size : new int[] {1, 2, 4, 8}) {
            String prefix = "__tsan_atomic" + size * Byte.SIZE + "_";
            imports.function(prefix + "load", call -> call.memory().load(call.argument(0), size, order(call, 1), call));
            imports.procedure(
                    prefix + "store",
                    call -> call.memory().store(call.argument(0), size, call.argument(1), order(call, 2), call));
            OPERATORS.forEach((name, operator) -> imports.function(
                    prefix + name,
                    call -> update(call, operator, call.argument(0), size, call.argument(1), order(call, 2))));
            imports.function(prefix + "compare_exchange_strong", call -> compareThroughPointer(call, size, false));
            imports.function(prefix + "compare_exchange_weak", call -> compareThroughPointer(call, size, true));
            imports.function(
                    prefix + "compare_exchange_val",
                    call -> compare(call, size, call.argument(1), false).seen());
        }
    }

    static Optional<Import> unsupported(String name) {
        if (!name.startsWith("__tsan_atomic128") && !name.matches("__(atomic|sync)_(?!is_lock_free).*")) {
            return Optional.empty();
        }
        return Optional.of(new Import.Modelled(call -> {
            throw call.cannotSee("an atomic that is not 1, 2, 4 or 8 aligned bytes");
        }));
    }

    static long update(Call call, Operator operator, long address, int size, long operand, MemoryOrder order) {
        long before = call.memory().isEvent(address, true, call)
                ? call.machine().readModifyWrite(operator, address, size, operand, order, call)
                : Raw.read(address, size);
        call.memory().show(address, size, operator.apply(before, operand, size));
        return before;
    }

    /** A strong compare-exchange on an {@code int}, for the locks that the probe builds itself. */
    static Exchange compare(Call call, long address, int expected, int desired, MemoryOrder order) {
        return compare(call, address, Integer.BYTES, expected, desired, new Orders(order, order.onFailure(), false));
    }

    private record Orders(MemoryOrder success, MemoryOrder failure, boolean weak) {}

    private static long compareThroughPointer(Call call, int size, boolean weak) {
        Exchange exchange = compare(call, size, call.load(call.argument(1), size), weak);
        if (!exchange.succeeded()) {
            call.store(call.argument(1), size, exchange.seen());
        }
        return exchange.succeeded() ? 1 : 0;
    }

    private static Exchange compare(Call call, int size, long expected, boolean weak) {
        Orders orders = new Orders(order(call, 3), order(call, 4).onFailure(), weak);
        return compare(call, call.argument(0), size, expected, call.argument(2), orders);
    }

    private static Exchange compare(Call call, long address, int size, long expected, long desired, Orders orders) {
        Exchange exchange;
        if (call.memory().isEvent(address, true, call)) {
            exchange = call.machine()
                    .compareExchange(
                            address, size, expected, desired, orders.success, orders.failure, orders.weak, call);
        } else {
            long seen = Raw.read(address, size);
            exchange = new Exchange((seen ^ expected) << (Long.SIZE - Byte.SIZE * size) == 0, seen);
        }
        call.memory().show(address, size, exchange.succeeded() ? desired : exchange.seen());
        return exchange;
    }

    private static MemoryOrder order(Call call, int argument) {
        return ORDERS[Math.min(call.intArgument(argument) & ORDER_BITS, ORDERS.length - 1)];
    }
}
