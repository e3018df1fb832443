package dev.reftorture.soak.oracle;

import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import java.util.List;

/** The meaning of the operations that call nothing. Indices wrap around, so each is defined for all operands. */
final class Primitives {
    private Primitives() {}

    static Value apply(Op.Plain op, List<Value> operands) {
        return switch (op) {
            case ADD -> new Value.Int(number(operands, 0) + number(operands, 1));
            case LESS -> new Value.Int(number(operands, 0) < number(operands, 1) ? 1 : 0);
            case EQUAL -> new Value.Int(operands.get(0).equals(operands.get(1)) ? 1 : 0);
            case LENGTH -> new Value.Int(parts(operands, 0).size());
            case SHOW -> new Value.Int(operands.getFirst().weight());
            case LET -> operands.getFirst();
            case BOX, TUPLE -> new Value.Group(operands);
            case UNBOX -> parts(operands, 0).getFirst();
            case GET -> {
                List<Value> list = parts(operands, 0);
                yield list.isEmpty() ? operands.get(2) : list.get(Math.floorMod(number(operands, 1), list.size()));
            }
            case PUSH -> new Value.Group(Lists.plus(parts(operands, 0), operands.get(1)));
            case SET -> {
                List<Value> list = parts(operands, 0);
                yield new Value.Group(
                        list.isEmpty()
                                ? list
                                : Lists.with(list, Math.floorMod(number(operands, 1), list.size()), operands.get(2)));
            }
            case POP -> {
                List<Value> list = parts(operands, 0);
                yield new Value.Group(list.isEmpty() ? list : Lists.without(list, list.size() - 1));
            }
            case SLICE -> {
                List<Value> list = parts(operands, 0);
                List<Value> rest = Lists.from(list, Math.floorMod(number(operands, 1), list.size() + 1));
                yield new Value.Group(rest.subList(0, Math.floorMod(number(operands, 2), rest.size() + 1)));
            }
            case CONCAT -> new Value.Group(Lists.concat(parts(operands, 0), parts(operands, 1)));
            case APPLY -> throw new IllegalArgumentException("apply is a call");
        };
    }

    static long number(List<Value> operands, int index) {
        return ((Value.Int) operands.get(index)).number();
    }

    static List<Value> parts(List<Value> operands, int index) {
        return ((Value.Group) operands.get(index)).parts();
    }
}
