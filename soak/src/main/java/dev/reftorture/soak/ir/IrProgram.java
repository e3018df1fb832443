package dev.reftorture.soak.ir;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A whole program. It starts in {@code main}. */
public record IrProgram(List<IrFunction> functions) {
    public static final String MAIN = "main";

    public int indexOf(String name) {
        for (int index = 0; index < functions.size(); index++) {
            if (functions.get(index).name().equals(name)) {
                return index;
            }
        }
        throw new IllegalArgumentException("No function " + name);
    }

    public IrFunction function(String name) {
        return functions.get(indexOf(name));
    }

    /** Replaces the function that has this one's name. */
    public IrProgram with(IrFunction changed) {
        return new IrProgram(Lists.with(functions, indexOf(changed.name()), changed));
    }

    public Stream<Block> blocks() {
        return functions.stream().flatMap(function -> function.blocks().stream());
    }

    /** How many instructions it has, each block's exit included. */
    public int size() {
        return blocks().mapToInt(block -> block.body().size() + 1).sum();
    }

    public boolean has(Predicate<Op> wanted) {
        return blocks().flatMap(block -> block.body().stream())
                .map(Instruction::op)
                .anyMatch(wanted);
    }
}
