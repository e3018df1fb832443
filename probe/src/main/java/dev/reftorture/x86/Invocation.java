package dev.reftorture.x86;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Frame;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.cpu.Progress;
import dev.reftorture.probe.cpu.Stack;
import dev.reftorture.probe.link.Stub;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** Runs one function to its return, an instruction at a time. */
final class Invocation {
    private static final long MOST_STEPS = 50_000_000;
    private static final int[] ARGUMENTS = {Registers.RDI, Registers.RSI, Registers.RDX, Registers.RCX, 8, 9};
    private static final int[] KERNEL_ARGUMENTS = {Registers.RDI, Registers.RSI, Registers.RDX, 10, 8, 9};
    private static final long DIRECTION_FLAG = 0x400;

    private final X86 code;
    private final Guest guest;
    private final Stack stack;
    private final Registers registers;
    private final long[] values;
    private final Frame ofModel = new Arguments(ARGUMENTS);

    /** The latest call or direct jump. A stub is reached from there, by way of the linker's indirect jump. */
    private long jump;

    /** @param jump as the field of that name */
    private record Position(Registers registers, long pc, long jump) implements Continuation {
        @Override
        public LongStream values() {
            return Arrays.stream(registers.values);
        }
    }

    Invocation(X86 code, Guest guest) {
        this(code, new Registers(guest));
    }

    Invocation(X86 code, Registers registers) {
        this.code = code;
        this.registers = registers;
        guest = registers.guest;
        stack = guest.stack();
        values = registers.values;
    }

    long run(long stackTop, long function, long[] arguments, long exit) {
        values[Registers.RSP] = (stackTop & -16) - 2 * Long.BYTES;
        for (int index = 0; index < arguments.length; index++) {
            if (index < ARGUMENTS.length) {
                values[ARGUMENTS[index]] = arguments[index];
            } else {
                stack.write(
                        values[Registers.RSP] + (long) Long.BYTES * (index - ARGUMENTS.length),
                        Long.BYTES,
                        arguments[index]);
            }
        }
        registers.push(exit);
        return runFrom(function, exit);
    }

    long resume(Continuation from, long exit) {
        Position position = (Position) from;
        registers.continueFrom(position.registers);
        jump = position.jump;
        return runFrom(position.pc, exit);
    }

    private long runFrom(long function, long exit) {
        LongSupplier outer = stack.follow(() -> values[Registers.RSP]);
        Progress progress = guest.progress();
        for (long pc = function; pc != exit; ) {
            if (progress.isPauseDue()) {
                guest.pauseAt(new Position(registers.copy(), pc, jump));
            }
            Instruction instruction = code.at(pc, guest, registers.pc);
            registers.pc = pc;
            progress.step(pc, values, MOST_STEPS);
            pc = execute(instruction);
        }
        stack.follow(outer);
        return values[Registers.RAX];
    }

    /** Returns the address of the next instruction. */
    long execute(Instruction instruction) {
        Operand first = instruction.first();
        Operand second = instruction.second();
        switch (instruction.operation()) {
            case NOTHING -> {}
            case MOVE -> registers.set(first, registers.get(second));
            case MOVE_SIGNED -> registers.set(first, Bytes.signed(registers.get(second), second.size()));
            case ADDRESS_OF -> registers.set(first, registers.offsetOf(second));
            case COMPARE, TEST ->
                Arithmetic.apply(
                        instruction.operation(),
                        registers.get(first),
                        registers.get(second),
                        first.size(),
                        registers.flags);
            case ADD,
                    ADD_WITH_CARRY,
                    SUBTRACT,
                    SUBTRACT_WITH_BORROW,
                    AND,
                    OR,
                    XOR,
                    INCREMENT,
                    DECREMENT,
                    NEGATE,
                    NOT,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    SHIFT_RIGHT_SIGNED,
                    EXCHANGE,
                    EXCHANGE_AND_ADD -> Updates.update(instruction, registers);
            case PUSH -> registers.push(registers.get(first));
            case POP -> registers.set(first, registers.pop());
            case JUMP_IF -> {
                return registers.flags.holds(instruction.condition()) ? first.value() : instruction.next();
            }
            case JUMP -> {
                jump = first.kind() == Operand.Kind.CONSTANT ? instruction.address() : jump;
                return registers.get(first);
            }
            case CALL -> {
                long target = registers.get(first);
                jump = instruction.address();
                stack.enter(jump, values[Registers.RSP]);
                registers.push(instruction.next());
                return target;
            }
            case RETURN -> {
                return leave(first.value());
            }
            case STUB -> {
                return callStub(requireNonNull(instruction.stub()));
            }
            default -> {
                return executeRarer(instruction, first, second);
            }
        }
        return instruction.next();
    }

    private long executeRarer(Instruction instruction, Operand first, Operand second) {
        Flags flags = registers.flags;
        long pc = instruction.address();
        Operand memory = first.isMemory() ? first : second;
        if (instruction.aligned() && registers.addressOf(memory) % memory.size() != 0) {
            throw guest.fatal("a crash with SIGSEGV, at an operand that is not aligned", pc);
        }
        switch (instruction.operation()) {
            case MOVE_IF -> {
                long offered = registers.get(second);
                registers.set(first, flags.holds(instruction.condition()) ? offered : registers.get(first));
            }
            case SET_IF -> registers.set(first, flags.holds(instruction.condition()) ? 1 : 0);
            case SPREAD_SIGN -> registers.set(first, Bytes.signed(values[Registers.RAX], first.size()) >> 63);
            case MULTIPLY -> Arithmetic.multiply(instruction, registers);
            case MULTIPLY_WIDE, MULTIPLY_WIDE_SIGNED ->
                Arithmetic.multiplyWide(
                        instruction, registers, instruction.operation() == Operation.MULTIPLY_WIDE_SIGNED);
            case DIVIDE, DIVIDE_SIGNED ->
                Arithmetic.divide(instruction, registers, instruction.operation() == Operation.DIVIDE_SIGNED);
            case COMPARE_EXCHANGE -> Updates.compareExchange(instruction, registers);
            case COMPARE_EXCHANGE_PAIR -> Updates.compareExchangePair(instruction, registers);
            case TEST_BIT, SET_BIT, CLEAR_BIT, FLIP_BIT -> Updates.onBit(instruction, registers);
            case STORE_UNORDERED -> Transfers.storeUnordered(instruction, registers);
            case FULL_FENCE -> guest.fence(MemoryOrder.SEQ_CST, pc);
            case LOAD_FENCE -> guest.fence(MemoryOrder.ACQUIRE, pc);
            case STORE_FENCE -> guest.fence(MemoryOrder.RELEASE, pc);
            case MOVE_VECTOR, MOVE_LOW_HALF, MOVE_HIGH_HALF, JOIN_LOW_HALVES, XOR_VECTOR ->
                Transfers.vector(instruction, registers);
            case MOVE_STRING, STORE_STRING, LOAD_STRING, COMPARE_STRING, SCAN_STRING -> {
                return Transfers.string(instruction, registers) ? pc : instruction.next();
            }
            case GO_FORWARDS, GO_BACKWARDS -> registers.backwards = instruction.operation() == Operation.GO_BACKWARDS;
            case PUSH_FLAGS -> registers.push(flags.packed() | (registers.backwards ? DIRECTION_FLAG : 0));
            case POP_FLAGS -> {
                long packed = registers.pop();
                flags.unpack(packed);
                registers.backwards = (packed & DIRECTION_FLAG) != 0;
            }
            case LEAVE -> {
                values[Registers.RSP] = values[Registers.RBP];
                values[Registers.RBP] = registers.pop();
            }
            case JUMP_IF_NO_COUNT -> {
                return values[Registers.RCX] == 0 ? first.value() : instruction.next();
            }
            case LOOP -> {
                return --values[Registers.RCX] != 0 ? first.value() : instruction.next();
            }
            case SYSTEM_CALL ->
                values[Registers.RAX] = guest.systemCall(values[Registers.RAX], new Arguments(KERNEL_ARGUMENTS), pc);
            case IDENTIFY, READ_CLOCK, READ_CLOCK_AND_CPU, READ_CPU, READ_RANDOM, READ_THREAD_POINTER ->
                Queries.answer(instruction, registers);
            case ON_HOST -> HostProcessor.run(requireNonNull(instruction.onHost()), first, registers);
            case ILLEGAL -> throw guest.trap("a crash with SIGILL", pc);
            case BREAKPOINT -> throw guest.trap("a crash with SIGTRAP", pc);
            default -> throw guest.cannotRun(pc);
        }
        return instruction.next();
    }

    private long callStub(Stub stub) {
        if (stub instanceof Stub.Indirect function) {
            return guest.resolve(function);
        }
        values[Registers.RAX] = guest.call(stub, ofModel, jump);
        return leave(0);
    }

    private long leave(long argumentBytes) {
        long target = registers.pop();
        values[Registers.RSP] += argumentBytes;
        stack.leave(values[Registers.RSP], registers.pc);
        return target;
    }

    private final class Arguments implements Frame {
        private final int[] places;

        Arguments(int[] places) {
            this.places = places;
        }

        @Override
        public long argument(int index) {
            return index < places.length
                    ? values[places[index]]
                    : registers.load(stackPointer() + (long) Long.BYTES * (index - places.length + 1), Long.BYTES);
        }

        @Override
        public long stackPointer() {
            return values[Registers.RSP];
        }

        @Override
        public long resultRegister() {
            return values[Registers.RAX];
        }

        @Override
        public void setUpperResult(long value) {
            values[Registers.RDX] = value;
        }

        @Override
        public Continuation calling(long function, long... arguments) {
            Registers copy = registers.copy();
            for (int index = 0; index < arguments.length; index++) {
                copy.values[places[index]] = arguments[index];
            }
            return new Position(copy, function, jump);
        }
    }
}
