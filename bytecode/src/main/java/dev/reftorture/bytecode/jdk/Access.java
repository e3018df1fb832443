package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Arithmetic;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Slot;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.lang.classfile.TypeKind;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a method of {@code VarHandle} or {@code Unsafe} does to a variable, as its name says. */
record Access(Verb verb, MemoryOrder order) {
    enum Verb {
        GET,
        SET,
        COMPARE_AND_SET,
        WEAK_COMPARE_AND_SET,
        COMPARE_AND_EXCHANGE,
        GET_AND_SET,
        GET_AND_ADD,
        GET_AND_BITWISE_OR,
        GET_AND_BITWISE_AND,
        GET_AND_BITWISE_XOR
    }

    private static final Pattern NAME = Pattern.compile(
            "(get|set|put|(?:weakC|c)ompareAnd(?:Set|Exchange)|getAnd(?:Set|Add|Bitwise(?:Or|And|Xor)))"
                    + "(?:Reference|Boolean|Byte|Char|Short|Int|Long|Float|Double)?(|Unaligned|Plain|Opaque|Acquire|Release|Volatile)");

    static Optional<Access> named(String method) {
        Matcher name = NAME.matcher(method);
        if (!name.matches()) {
            return Optional.empty();
        }
        Verb verb = Verb.valueOf(
                name.group(1).replace("put", "set").replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
        return Optional.of(new Access(
                verb,
                switch (name.group(2)) {
                    case "Plain", "Opaque" -> MemoryOrder.RELAXED;
                    case "Acquire" -> MemoryOrder.ACQUIRE;
                    case "Release" -> MemoryOrder.RELEASE;
                    case "Volatile" -> MemoryOrder.SEQ_CST;
                    default -> verb == Verb.GET || verb == Verb.SET ? MemoryOrder.UNORDERED : MemoryOrder.SEQ_CST;
                }));
    }

    /**
     * A fence that orders only loads, or only stores, is taken for an acquire or a release fence, and a pass says so.
     */
    static @Nullable Intrinsic fence(String method) {
        MemoryOrder order = switch (method) {
            case "acquireFence", "loadFence", "loadLoadFence" -> MemoryOrder.ACQUIRE;
            case "releaseFence", "storeFence", "storeStoreFence" -> MemoryOrder.RELEASE;
            case "fullFence" -> MemoryOrder.SEQ_CST;
            default -> null;
        };
        return order == null
                ? null
                : Intrinsic.action((thread, _) -> {
                    if (method.matches("loadLoad.*|storeStore.*") && thread.isActor() && thread.isCalledByUser()) {
                        thread.caveat(
                                method,
                                "Earlier loads were taken to stay before later stores, which " + method
                                        + " does not promise");
                    }
                    thread.memory.fence(order);
                });
    }

    /** Whether a handle has it for a variable of this kind. One of raw bytes can update only four or eight. */
    boolean isOffered(TypeKind kind, boolean raw) {
        boolean computes = verb == Verb.GET_AND_ADD || verb.name().contains("BITWISE");
        return verb == Verb.GET
                || verb == Verb.SET
                || !((raw && Slot.sizeOf(kind) < Integer.BYTES)
                        || (computes
                                && (kind == TypeKind.REFERENCE
                                        || (Arithmetic.isFloating(kind) && (raw || verb != Verb.GET_AND_ADD))))
                        || (verb == Verb.GET_AND_ADD && kind == TypeKind.BOOLEAN));
    }

    int operands() {
        return verb == Verb.GET ? 0 : verb.name().contains("COMPARE") ? 2 : 1;
    }

    TypeKind result(TypeKind variable) {
        return verb == Verb.SET ? TypeKind.VOID : verb.name().endsWith("COMPARE_AND_SET") ? TypeKind.BOOLEAN : variable;
    }

    /** The operands are the last of the values. A swapped variable is big-endian. */
    long perform(JavaThread thread, Slot slot, boolean swapped, long[] values) {
        LongUnaryOperator swap = bits -> swapped
                ? Slot.extend(slot.kind(), Long.reverseBytes(bits) >>> (Long.SIZE - Byte.SIZE * slot.size()))
                : bits;
        long operand = values[values.length - 1];
        if (!slot.isAligned() && order != MemoryOrder.UNORDERED) {
            throw thread.raise("java/lang/IllegalStateException", "Misaligned access");
        }
        return switch (verb) {
            case GET -> swap.applyAsLong(load(thread, slot));
            case SET -> store(thread, slot, swap.applyAsLong(operand));
            case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, COMPARE_AND_EXCHANGE -> {
                // The JDK's own loops try again, so a spurious failure there would only add executions.
                boolean weak = verb == Verb.WEAK_COMPARE_AND_SET && thread.wasAskedFor("weak");
                Exchange exchange = thread.memory.compareExchange(
                        slot, swap.applyAsLong(values[values.length - 2]), swap.applyAsLong(operand), order, weak);
                yield verb == Verb.COMPARE_AND_EXCHANGE
                        ? swap.applyAsLong(exchange.seen())
                        : exchange.succeeded() ? 1 : 0;
            }
            case GET_AND_ADD ->
                swapped || Arithmetic.isFloating(slot.kind())
                        ? addInALoop(thread, slot, swap, operand)
                        : thread.memory.update(slot, Operator.ADD, operand, order);
            case GET_AND_SET ->
                swap.applyAsLong(thread.memory.update(slot, Operator.EXCHANGE, swap.applyAsLong(operand), order));
            case GET_AND_BITWISE_OR, GET_AND_BITWISE_AND, GET_AND_BITWISE_XOR ->
                swap.applyAsLong(thread.memory.update(
                        slot,
                        Operator.valueOf(verb.name().substring(verb.name().lastIndexOf('_') + 1)),
                        swap.applyAsLong(operand),
                        order));
        };
    }

    private long load(JavaThread thread, Slot slot) {
        if (slot.isAligned()) {
            return thread.memory.load(slot, order);
        }
        long bits = 0;
        for (int index = 0; index < slot.size(); index++) {
            bits |= (thread.memory.load(byteOf(slot, index)) & 0xFF) << (Byte.SIZE * index);
        }
        return Slot.extend(slot.kind(), bits);
    }

    private long store(JavaThread thread, Slot slot, long bits) {
        if (slot.isAligned()) {
            thread.memory.store(slot, bits, order);
        }
        for (int index = 0; !slot.isAligned() && index < slot.size(); index++) {
            thread.memory.store(byteOf(slot, index), bits >> (Byte.SIZE * index));
        }
        return 0;
    }

    private long addInALoop(JavaThread thread, Slot slot, LongUnaryOperator swap, long addend) {
        TypeKind kind = slot.kind();
        Exchange exchange = new Exchange(false, thread.memory.load(slot, MemoryOrder.RELAXED));
        while (!exchange.succeeded()) {
            long before = swap.applyAsLong(exchange.seen());
            long after = Arithmetic.isFloating(kind)
                    ? Arithmetic.fromDouble(Arithmetic.toDouble(before, kind) + Arithmetic.toDouble(addend, kind), kind)
                    : before + addend;
            exchange = thread.memory.compareExchange(slot, exchange.seen(), swap.applyAsLong(after), order, false);
        }
        return swap.applyAsLong(exchange.seen());
    }

    private static Slot byteOf(Slot slot, int index) {
        return new Slot(slot.object(), slot.offset() + index, TypeKind.BYTE);
    }
}
