package dev.reftorture.soak.ir;

import java.util.List;

/** A function. It starts in its first block. */
public record IrFunction(String name, List<Parameter> parameters, Type result, boolean unwinds, List<Block> blocks) {
    public Block entry() {
        return blocks.getFirst();
    }

    public List<Type> parameterTypes() {
        return Lists.map(parameters, Parameter::type);
    }

    public Block block(String label) {
        for (Block block : blocks) {
            if (block.label().equals(label)) {
                return block;
            }
        }
        throw new IllegalArgumentException(name + " has no block " + label);
    }

    public IrFunction withBlocks(List<Block> others) {
        return new IrFunction(name, parameters, result, unwinds, others);
    }

    public IrFunction withParameters(List<Parameter> others) {
        return new IrFunction(name, others, result, unwinds, blocks);
    }

    /** Replaces the block that has this one's label. */
    public IrFunction with(Block changed) {
        return withBlocks(Lists.map(blocks, block -> block.label().equals(changed.label()) ? changed : block));
    }
}
