package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Frame;
import java.util.Arrays;
import java.util.List;

/** What each register holds, and which reads that came from. */
final class Registers implements Frame {
    final long[] values;
    private final Dependency[] dependencies;

    /** The latest call or direct jump. A stub is reached from there, by way of the linker's indirect jump. */
    long jump;

    Registers() {
        values = new long[Register.COUNT];
        dependencies = new Dependency[Register.COUNT];
        Arrays.fill(dependencies, Dependency.NONE);
    }

    private Registers(Registers other) {
        values = other.values.clone();
        dependencies = other.dependencies.clone();
        jump = other.jump;
    }

    @Override
    public long argument(int index) {
        return values[index];
    }

    /** A pair starts at an even register. */
    @Override
    public int placeOfPair(int index) {
        return index + index % 2;
    }

    @Override
    public long stackPointer() {
        return values[Register.SP];
    }

    @Override
    public long resultRegister() {
        return values[0];
    }

    @Override
    public void setUpperResult(long value) {
        set(1, value, Dependency.NONE);
    }

    @Override
    public Continuation calling(long function, long... arguments) {
        // It may go on in another phase, to which this one's reads are unknown.
        Registers copy = copy();
        Arrays.fill(copy.dependencies, Dependency.NONE);
        System.arraycopy(arguments, 0, copy.values, 0, arguments.length);
        return new Position(copy, function, 0, null);
    }

    Registers copy() {
        return new Registers(this);
    }

    Dependency dependency(int register) {
        return dependencies[register];
    }

    void set(int register, long value, Dependency dependency) {
        if (register != Register.ZERO) {
            values[register] = value;
            dependencies[register] = dependency;
        }
    }

    /** The flags, as an operand, only ever pick: in {@code CCMP} and {@code FCSEL}. A carry is taken for the same. */
    Dependency dependencyOfAll(List<Integer> operands) {
        Dependency all = Dependency.NONE;
        for (int index = 0; index < operands.size(); index++) {
            int register = operands.get(index);
            all = all.and(register == Register.FLAGS ? dependencies[register].asPick() : dependencies[register]);
        }
        return all;
    }

    void depend(List<Integer> results, Dependency dependency) {
        for (int index = 0; index < results.size(); index++) {
            dependencies[results.get(index)] = dependency;
        }
    }
}
