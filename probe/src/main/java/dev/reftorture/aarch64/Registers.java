package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Frame;
import java.util.Arrays;
import java.util.List;

/** What each register holds, and which reads that came from. */
final class Registers implements Frame {
    final long[] values = new long[Register.COUNT];
    private final Dependency[] dependencies = new Dependency[Register.COUNT];

    /** The latest call or direct jump. A stub is reached from there, by way of the linker's indirect jump. */
    long jump;

    Registers() {
        Arrays.fill(dependencies, Dependency.NONE);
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
        long[] copy = values.clone();
        System.arraycopy(arguments, 0, copy, 0, arguments.length);
        return new Continuation(copy, function, jump);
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
