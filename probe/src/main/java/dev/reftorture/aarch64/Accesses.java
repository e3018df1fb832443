package dev.reftorture.aarch64;

import dev.reftorture.aarch64.TrackedMemory.Place;
import dev.reftorture.aarch64.TrackedMemory.Value;
import dev.reftorture.aarch64.isa.Address;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Lane;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Processor.Trait;
import dev.reftorture.explorer.program.Site;
import org.jspecify.annotations.Nullable;

/** Executes the instructions that touch memory: takes their operands from the registers, and puts their results back. */
record Accesses(TrackedMemory memory, Registers registers, Processor processor) {
    void perform(Instruction.Access access, boolean retried, long pc, Site site) {
        switch (access) {
            case Instruction.Load load -> {
                Place place = locate(load.address(), pc, site);
                moveBase(load.address());
                for (Lane lane : load.lanes()) {
                    place = place.next(lane.size());
                    fill(lane, memory.load(place, load.order(), load.trait()));
                }
            }
            case Instruction.Store store -> {
                Place place = locate(store.address(), pc, site);
                for (Lane lane : store.lanes()) {
                    place = place.next(lane.size());
                    Value value = valueOf(lane.register());
                    memory.store(place, new Value(value.bits() >>> lane.shift(), value.dependency()), store.order());
                }
                moveBase(store.address());
            }
            case Instruction.LoadExclusive load ->
                set(load.target(), memory.loadExclusive(at(load.base(), load.size(), site), load.order()));
            case Instruction.StoreExclusive store -> {
                Place place = at(store.base(), store.size(), site);
                boolean stored = memory.storeExclusive(place, valueOf(store.source()), store.order(), retried);
                // Arm lets nothing depend on the status.
                registers.set(store.status(), stored ? 0 : 1, Dependency.NONE);
            }
            case Instruction.Update update -> {
                Value operand = valueOf(update.operand());
                if (update.operator() == Operator.AND) {
                    operand = new Value(~operand.bits(), operand.dependency());
                }
                Place place = at(update.base(), update.size(), site);
                set(
                        update.target(),
                        memory.update(place, update.operator(), operand, update.order(), traitOf(update.target())));
            }
            case Instruction.CompareAndSwap swap -> {
                Place place = at(swap.base(), swap.size(), site);
                Value expected = valueOf(swap.expected());
                set(
                        swap.expected(),
                        memory.compareAndSwap(
                                place, expected, valueOf(swap.desired()), swap.order(), traitOf(swap.expected())));
            }
        }
    }

    void fence(Instruction.Barrier barrier, Site site) {
        if (barrier.trait() != null) {
            processor.mark(barrier.trait());
        }
        memory.fence(barrier.order(), site);
    }

    /** The empty place at which the access starts. */
    private Place locate(Address mode, long pc, Site site) {
        if (mode.base() == Address.PC) {
            return new Place(pc + mode.offset(), 0, Dependency.NONE, site);
        }
        if (mode.indexing() == Address.Indexing.POST) {
            return at(mode.base(), 0, site);
        }
        Value moved = moved(mode);
        return new Place(moved.bits(), 0, moved.dependency(), site);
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

    private Place at(int base, int size, Site site) {
        return new Place(registers.values[base], size, registers.dependency(base), site);
    }

    private Value valueOf(int register) {
        return new Value(registers.values[register], registers.dependency(register));
    }

    private void set(int register, Value value) {
        registers.set(register, value.bits(), value.dependency());
    }
}
