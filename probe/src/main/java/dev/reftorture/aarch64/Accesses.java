package dev.reftorture.aarch64;

import dev.reftorture.aarch64.TrackedMemory.Place;
import dev.reftorture.aarch64.TrackedMemory.Value;
import dev.reftorture.aarch64.isa.Address;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Lane;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Processor.Trait;
import dev.reftorture.explorer.program.Wide;
import org.jspecify.annotations.Nullable;

/** Executes the instructions that touch memory: takes their operands from the registers, and puts their results back. */
record Accesses(TrackedMemory memory, Registers registers, Processor processor) {
    void perform(Instruction.Access access, boolean retried, long pc) {
        switch (access) {
            case Instruction.Load load -> {
                Place place = locate(load.address(), pc);
                moveBase(load.address());
                for (Lane lane : load.lanes()) {
                    place = place.next(lane.size());
                    fill(lane, memory.load(place, load.order(), load.trait()));
                }
            }
            case Instruction.Store store -> {
                Place place = locate(store.address(), pc);
                for (Lane lane : store.lanes()) {
                    place = place.next(lane.size());
                    Value value = valueOf(lane.register());
                    memory.store(place, new Value(value.bits() >>> lane.shift(), value.dependency()), store.order());
                }
                moveBase(store.address());
            }
            case Instruction.LoadExclusive load ->
                set(load.target(), memory.loadExclusive(at(load.base(), load.size(), pc), load.order()));
            case Instruction.StoreExclusive store -> {
                Place place = at(store.base(), store.size(), pc);
                boolean stored = memory.storeExclusive(place, valueOf(store.source()), store.order(), retried);
                // Arm lets nothing depend on the status.
                registers.set(store.status(), stored ? 0 : 1, Dependency.NONE);
            }
            case Instruction.LoadExclusivePair load ->
                setPair(
                        load.low(),
                        load.high(),
                        load.size(),
                        memory.loadExclusive(at(load.base(), load.size(), pc), load.order()));
            case Instruction.StoreExclusivePair store -> {
                boolean stored = memory.storeExclusive(
                        at(store.base(), store.size(), pc),
                        pairOf(store.low(), store.high(), store.size()),
                        store.order(),
                        false);
                registers.set(store.status(), stored ? 0 : 1, Dependency.NONE);
            }
            case Instruction.CompareAndSwapPair(int base, int size, int expected, int desired, MemoryOrder order) ->
                setPair(
                        expected,
                        Register.orZero(expected + 1),
                        size,
                        memory.compareAndSwap(
                                at(base, size, pc),
                                pairOf(expected, Register.orZero(expected + 1), size),
                                pairOf(desired, Register.orZero(desired + 1), size),
                                order,
                                null));
            case Instruction.Update update -> {
                Value operand = valueOf(update.operand());
                if (update.operator() == Operator.AND) {
                    operand = new Value(~operand.bits(), operand.dependency());
                }
                Place place = at(update.base(), update.size(), pc);
                set(
                        update.target(),
                        memory.update(place, update.operator(), operand, update.order(), traitOf(update.target())));
            }
            case Instruction.CompareAndSwap swap -> {
                Place place = at(swap.base(), swap.size(), pc);
                Value expected = valueOf(swap.expected());
                set(
                        swap.expected(),
                        memory.compareAndSwap(
                                place, expected, valueOf(swap.desired()), swap.order(), traitOf(swap.expected())));
            }
        }
    }

    void fence(Instruction.Barrier barrier, long pc) {
        if (barrier.trait() != null) {
            processor.mark(barrier.trait());
        }
        memory.fence(barrier.order(), pc);
    }

    /** The empty place at which the access starts. */
    private Place locate(Address mode, long pc) {
        if (mode.base() == Address.PC) {
            return new Place(pc + mode.offset(), 0, Dependency.NONE, pc);
        }
        if (mode.indexing() == Address.Indexing.POST) {
            return at(mode.base(), 0, pc);
        }
        Value moved = moved(mode);
        return new Place(moved.bits(), 0, moved.dependency(), pc);
    }

    private void moveBase(Address mode) {
        if (mode.indexing() != Address.Indexing.OFFSET) {
            set(mode.base(), moved(mode));
        }
    }

    private Value moved(Address mode) {
        return new Value(
                registers.values[mode.base()] + mode.displacement(registers.values[mode.index()]),
                registers.dependency(mode.base()).and(registers.dependency(mode.index())));
    }

    private void fill(Lane lane, Value loaded) {
        int register = lane.register();
        long bits = lane.loaded(loaded.bits(), registers.values[register]);
        boolean keepsSome = lane.fill() == Lane.Fill.KEEP && lane.size() < Long.BYTES;
        registers.set(
                register,
                bits,
                keepsSome ? loaded.dependency().and(registers.dependency(register)) : loaded.dependency());
        switch (lane.fill()) {
            case ZEROS_TO_128, REPEAT_TO_64 -> registers.set(register + 1, 0, Dependency.NONE);
            case REPEAT_TO_128 -> registers.set(register + 1, bits, loaded.dependency());
            default -> {}
        }
    }

    private static @Nullable Trait traitOf(int target) {
        return target == Register.ZERO ? Trait.NO_RETURN : null;
    }

    private Place at(int base, int size, long pc) {
        return new Place(registers.values[base], size, registers.dependency(base), pc);
    }

    private Value valueOf(int register) {
        return new Value(registers.values[register], registers.dependency(register));
    }

    private void set(int register, Value value) {
        registers.set(register, value.bits(), value.dependency());
    }

    private Value pairOf(int low, int high, int size) {
        long[] values = registers.values;
        long bits = size == Wide.BYTES
                ? Wide.of(values[low], values[high])
                : Integer.toUnsignedLong((int) values[low]) | values[high] << Integer.SIZE;
        return new Value(bits, registers.dependency(low).and(registers.dependency(high)));
    }

    private void setPair(int low, int high, int size, Value value) {
        boolean wide = size == Wide.BYTES;
        registers.set(
                low, wide ? Wide.low(value.bits()) : Integer.toUnsignedLong((int) value.bits()), value.dependency());
        registers.set(high, wide ? Wide.high(value.bits()) : value.bits() >>> Integer.SIZE, value.dependency());
    }
}
