package dev.reftorture.x86;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.cpu.Stack;
import org.jspecify.annotations.Nullable;

/** One core's state, and its operands in registers and in memory. The general registers have their encodings' numbers. */
final class Registers {
    static final int RAX = 0;
    static final int RCX = 1;
    static final int RDX = 2;
    static final int RBX = 3;
    static final int RSP = 4;
    static final int RBP = 5;
    static final int RSI = 6;
    static final int RDI = 7;
    static final int GENERAL = 16;

    /** Always 0. It stands for a base or an index that is left out. */
    static final int ZERO = 16;

    /** Each of the sixteen has two places, the low half first. */
    static final int FIRST_VECTOR = 17;

    static final int VECTOR_HALVES = 32;

    final long[] values = new long[FIRST_VECTOR + VECTOR_HALVES];
    final Flags flags = new Flags();
    final Guest guest;
    private final Stack stack;

    /** Of the instruction that is running. */
    long pc;

    boolean backwards;

    /** The registers that only {@link HostProcessor} knows, once it has run. */
    byte @Nullable [] extended;

    Registers(Guest guest) {
        this.guest = guest;
        stack = guest.stack();
    }

    Registers copy() {
        Registers copy = new Registers(guest);
        copy.continueFrom(this);
        return copy;
    }

    void continueFrom(Registers earlier) {
        System.arraycopy(earlier.values, 0, values, 0, values.length);
        flags.unpack(earlier.flags.packed());
        pc = earlier.pc;
        backwards = earlier.backwards;
        extended = earlier.extended == null ? null : earlier.extended.clone();
    }

    /** Of a vector, the low half. */
    long get(Operand operand) {
        return switch (operand.kind()) {
            case GENERAL -> Bytes.truncate(values[operand.register()], operand.size());
            case SECOND_BYTE -> (values[operand.register()] >>> Byte.SIZE) & 0xff;
            case VECTOR -> values[operand.register()];
            case CONSTANT -> operand.value();
            case MEMORY, THREAD_MEMORY, LOW_MEMORY -> load(addressOf(operand), Math.min(operand.size(), Long.BYTES));
        };
    }

    void set(Operand operand, long value) {
        switch (operand.kind()) {
            case GENERAL -> set(operand.register(), operand.size(), value);
            case SECOND_BYTE ->
                values[operand.register()] = (values[operand.register()] & ~0xff00L) | ((value & 0xff) << Byte.SIZE);
            case VECTOR -> values[operand.register()] = value;
            case MEMORY, THREAD_MEMORY, LOW_MEMORY ->
                store(addressOf(operand), Math.min(operand.size(), Long.BYTES), value);
            case CONSTANT -> throw new IllegalArgumentException("A constant cannot be written.");
        }
    }

    /** A write of 32 bits clears the upper half, and a narrower one keeps the rest. */
    void set(int register, int size, long value) {
        long kept = size >= Integer.BYTES ? 0 : values[register] & (-1L << (Byte.SIZE * size));
        values[register] = kept | Bytes.truncate(value, size);
    }

    long getHigh(Operand vector) {
        return vector.isMemory() ? load(addressOf(vector) + Long.BYTES, Long.BYTES) : values[vector.register() + 1];
    }

    void setHigh(Operand vector, long value) {
        if (vector.isMemory()) {
            store(addressOf(vector) + Long.BYTES, Long.BYTES, value);
        } else {
            values[vector.register() + 1] = value;
        }
    }

    long addressOf(Operand memory) {
        return offsetOf(memory) + (memory.kind() == Operand.Kind.THREAD_MEMORY ? guest.threadPointer() : 0);
    }

    long offsetOf(Operand memory) {
        long sum = values[memory.register()] + values[memory.index()] * memory.scale() + memory.value();
        return memory.kind() == Operand.Kind.LOW_MEMORY ? Bytes.truncate(sum, Integer.BYTES) : sum;
    }

    long load(long address, int size) {
        return stack.isPrivate(address, size)
                ? stack.read(address, size)
                : guest.load(address, size, MemoryOrder.PLAIN, pc);
    }

    void store(long address, int size, long value) {
        if (stack.isPrivate(address, size)) {
            stack.write(address, size, value);
        } else {
            guest.store(address, size, value, MemoryOrder.PLAIN, pc);
        }
    }

    void push(long value) {
        values[RSP] -= Long.BYTES;
        store(values[RSP], Long.BYTES, value);
    }

    long pop() {
        values[RSP] += Long.BYTES;
        return load(values[RSP] - Long.BYTES, Long.BYTES);
    }
}
