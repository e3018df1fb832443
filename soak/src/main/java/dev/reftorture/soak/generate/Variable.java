package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Type;
import java.util.List;

/** A variable that is in scope. */
record Variable(String name, Type type) {
    private static final int MOST_PARTS = 7;

    static List<String> names(List<Variable> variables) {
        return Lists.map(variables, Variable::name);
    }

    static List<Type> types(List<Variable> variables) {
        return Lists.map(variables, Variable::type);
    }

    /** Whether a few of these fit into one value. */
    boolean isSmall() {
        return type.words() <= MOST_PARTS && partsOf(type) <= MOST_PARTS;
    }

    private static int partsOf(Type type) {
        return 1 + type.parts().stream().mapToInt(Variable::partsOf).sum();
    }
}
