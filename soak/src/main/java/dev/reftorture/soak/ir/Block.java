package dev.reftorture.soak.ir;

import java.util.ArrayList;
import java.util.List;

/** A basic block. */
public record Block(String label, List<Parameter> parameters, List<Instruction> body, Exit exit) {
    public Block withParameters(List<Parameter> others) {
        return new Block(label, others, body, exit);
    }

    public Block withBody(List<Instruction> other) {
        return new Block(label, parameters, other, exit);
    }

    public Block withExit(Exit other) {
        return new Block(label, parameters, body, other);
    }

    /** The variables that it defines, in order. */
    public List<String> definitions() {
        List<String> names = new ArrayList<>(Lists.map(parameters, Parameter::name));
        body.stream().map(Instruction::result).filter(name -> !name.isEmpty()).forEach(names::add);
        return names;
    }
}
