package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.compile.ProbedBinary;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The calls that stand for an atomic or a fence: ThreadSanitizer's hooks, and libatomic's functions. */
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
            "add",
            Operator.ADD,
            "sub",
            Operator.SUB,
            "and",
            Operator.AND,
            "or",
            Operator.OR,
            "xor",
            Operator.XOR,
            "nand",
            Operator.NAND);

    /** Reads the arguments after the address in turn. A value of 16 bytes takes two registers. */
    private static final class Arguments {
        private final Call call;
        private final int size;
        private final long address;
        private int next;

        Arguments(Call call, int size, int first) {
            this.call = call;
            this.size = size;
            address = call.argument(first);
            next = first + 1;
        }

        long pointer() {
            return call.argument(next++);
        }

        long value() {
            if (size != Wide.BYTES) {
                return pointer();
            }
            next = call.frame().placeOfPair(next);
            return Wide.of(pointer(), pointer());
        }

        MemoryOrder order() {
            MemoryOrder order = orderOf(pointer());
            call.thread().accesses.beforeAtomic(order, call.place().pc());
            return order;
        }

        long read(long from) {
            return size == Wide.BYTES
                    ? Wide.of(call.load(from, Long.BYTES), call.load(from + Long.BYTES, Long.BYTES))
                    : call.load(from, size);
        }

        long write(long to, long value) {
            if (size == Wide.BYTES) {
                call.store(to + Long.BYTES, Long.BYTES, Wide.high(value));
            }
            call.store(to, Math.min(size, Long.BYTES), size == Wide.BYTES ? Wide.low(value) : value);
            return 0;
        }

        long result(long value) {
            if (size != Wide.BYTES) {
                return value;
            }
            call.frame().setUpperResult(Wide.high(value));
            return Wide.low(value);
        }

        long load(MemoryOrder order) {
            return call.memory().load(address, size, order, call.place());
        }

        long store(long value) {
            call.memory().store(address, size, value, order(), call.place());
            return 0;
        }

        long update(Operator operator, long operand, MemoryOrder order) {
            return call.memory().update(operator, address, size, operand, order, call.place(), true);
        }

        Exchange compare(long expected, long desired, boolean weak) {
            ThreadMemory.Orders orders =
                    new ThreadMemory.Orders(order(), orderOf(pointer()).onFailure(), weak);
            return call.memory().compare(address, size, expected, desired, orders, call.place());
        }

        long compareThrough(long expected, long desired, boolean weak) {
            Exchange exchange = compare(read(expected), desired, weak);
            return exchange.succeeded() ? 1 : write(expected, exchange.seen());
        }
    }

    private AtomicHooks() {}

    static void addTo(Imports imports) {
        imports.procedure("__tsan_atomic_signal_fence", _ -> {});
        imports.procedure(
                "__tsan_atomic_thread_fence", call -> call.machine().fence(orderOf(call.argument(0)), call.place()));
        imports.procedure(ProbedBinary.NEXT_IS_WEAK, call -> call.thread().nextIsWeak = true);
        imports.function(ProbedBinary.EXCHANGED, call -> call.thread().exchanged ? 1 : 0);
        for (int size : new int[] {1, 2, 4, 8, Wide.BYTES}) {
            addSized(imports, size);
        }
        addOfAnySize(imports, "__atomic_load", it -> it.write(it.pointer(), it.load(it.order())));
        addOfAnySize(imports, "__atomic_store", it -> it.store(it.read(it.pointer())));
        addOfAnySize(imports, "__atomic_exchange", it -> {
            long value = it.read(it.pointer());
            return it.write(it.pointer(), it.update(Operator.EXCHANGE, value, it.order()));
        });
        addOfAnySize(
                imports,
                "__atomic_compare_exchange",
                it -> it.compareThrough(it.pointer(), it.read(it.pointer()), takeWeakness(it.call)));
    }

    private static void addSized(Imports imports, int size) {
        String hook = "__tsan_atomic" + size * Byte.SIZE + "_";
        BiConsumer<String, ToLongFunction<Arguments>> add =
                (names, body) -> imports.function(names, call -> body.applyAsLong(new Arguments(call, size, 0)));
        UnaryOperator<String> inLibatomic = name -> "__atomic_" + name + "_" + size;
        UnaryOperator<String> inBoth = name -> hook + name + " " + inLibatomic.apply(name);
        add.accept(inBoth.apply("load"), it -> {
            long value = it.load(it.order());
            it.call
                    .thread()
                    .accesses
                    .announce(
                            it.address,
                            size,
                            false,
                            InstructionAccesses.Spelling.LEFT_OVER,
                            it.call.place().pc());
            return it.result(value);
        });
        add.accept(inBoth.apply("store"), it -> it.store(it.value()));
        add.accept(inBoth.apply("exchange"), it -> it.result(it.update(Operator.EXCHANGE, it.value(), it.order())));
        OPERATORS.forEach((name, operator) -> {
            add.accept(inBoth.apply("fetch_" + name), it -> it.result(it.update(operator, it.value(), it.order())));
            add.accept(inLibatomic.apply(name + "_fetch"), it -> {
                long operand = it.value();
                return it.result(operator.apply(it.update(operator, operand, it.order()), operand, size));
            });
        });
        add.accept(
                hook + "compare_exchange_strong " + inLibatomic.apply("compare_exchange"),
                it -> it.compareThrough(it.pointer(), it.value(), takeWeakness(it.call)));
        add.accept(hook + "compare_exchange_weak", it -> it.compareThrough(it.pointer(), it.value(), true));
        add.accept(hook + "compare_exchange_val", it -> {
            Exchange exchange = it.compare(it.value(), it.value(), takeWeakness(it.call));
            it.call.thread().exchanged = exchange.succeeded();
            return it.result(exchange.seen());
        });
    }

    /** libatomic guards any other size with a lock, and is interpreted for that. */
    private static void addOfAnySize(Imports imports, String name, ToLongFunction<Arguments> body) {
        imports.function(name, call -> {
            long size = call.argument(0);
            if (Long.bitCount(size) == 1 && size <= Wide.BYTES && call.argument(1) % size == 0) {
                return body.applyAsLong(new Arguments(call, (int) size, 1));
            }
            long real = call.thread()
                    .library
                    .space
                    .linker
                    .exported(name)
                    .orElseThrow(() -> call.cannotSee("an atomic of " + size + " bytes without -latomic"));
            return call.invoke(
                    real, IntStream.range(0, 6).mapToLong(call::argument).toArray());
        });
    }

    private static boolean takeWeakness(Call call) {
        boolean weak = call.thread().nextIsWeak;
        call.thread().nextIsWeak = false;
        return weak;
    }

    private static MemoryOrder orderOf(long argument) {
        return ORDERS[Math.min((int) argument & ORDER_BITS, ORDERS.length - 1)];
    }
}
