package dev.reftorture.soak.run;

import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.oracle.Value;
import java.util.Arrays;
import java.util.List;

/** What compiled code does for each instruction that is no call. */
record Operations(IrProgram program, Heap heap, List<Value> shown) {
    /** The types are those of the operands. */
    long[] perform(Op op, List<long[]> operands, List<Type> types) {
        return switch (op) {
            case Op.Plain plain -> performPlain(plain, operands, types);
            case Op.Const(long value) -> Words.of(value);
            case Op.Text(long number, boolean immortal) -> {
                String digits = Long.toString(number);
                Heap.Kind kind = immortal ? Heap.Kind.IMMORTAL : Heap.Kind.OBJECT;
                yield Words.of(digits.length(), heap.newObject(0, Decoder.pack(digits), kind));
            }
            case Op.ListOf(var element) ->
                new ListCode(heap, element).of(operands).words();
            case Op.Variant(var type, int tag) ->
                Arrays.copyOf(Words.join(List.of(Words.of(tag), operands.getFirst())), type.words());
            case Op.Field(int index) ->
                Words.split(operands.getFirst(), types.getFirst().parts()).get(index);
            case Op.Payload(int tag) -> {
                if (operands.getFirst()[0] != tag) {
                    throw new Problem.Found(Problem.Kind.WRONG_RESULT, "An enum has another tag than the oracle's.");
                }
                yield Words.payload(
                        operands.getFirst(), types.getFirst().parts().get(tag));
            }
            case Op.Closure(var function, var lent) -> {
                long[] captures = Words.join(operands);
                long environment = operands.isEmpty()
                        ? 0
                        : heap.newObject(Shape.ofFields(types, captures, 0, lent), captures, Heap.Kind.OBJECT);
                yield Words.of(program.indexOf(function), environment);
            }
            case Op.Count(boolean increments, var strategy) -> {
                new Counter(heap).count(increments, strategy, types.getFirst(), operands.getFirst(), 0);
                yield Words.of();
            }
            case Op.Call _, Op.Parallel _ -> throw new IllegalArgumentException(op + " is a call");
        };
    }

    Value read(Type type, long[] words) {
        return new Decoder(heap, program).read(type, words);
    }

    private long[] performPlain(Op.Plain op, List<long[]> operands, List<Type> types) {
        if (op == Op.Plain.TUPLE) {
            return Words.join(operands);
        }
        long[] first = operands.getFirst();
        long[] last = operands.getLast();
        Type type = types.getFirst();
        return switch (op) {
            case ADD -> Words.of(first[0] + last[0]);
            case LESS -> Words.of(first[0] < last[0] ? 1 : 0);
            case EQUAL -> Words.of(read(type, first).equals(read(type, last)) ? 1 : 0);
            case SHOW -> {
                shown.add(read(type, first));
                yield Words.of(shown.getLast().weight());
            }
            case LET -> first;
            case BOX -> Words.of(heap.newObject(Shape.of(type, first, 0), first, Heap.Kind.OBJECT));
            case UNBOX -> heap.load(first[0], first[0], type.parts().getFirst().words());
            case LENGTH -> Words.of(list(first).len());
            case GET -> list(first).len() == 0 ? last : code(type).get(list(first), operands.get(1)[0]);
            case PUSH -> code(type).push(list(first), last).words();
            case SET -> code(type).set(list(first), operands.get(1)[0], last).words();
            case POP -> code(type).pop(list(first)).words();
            case SLICE ->
                code(type).slice(list(first), operands.get(1)[0], last[0]).words();
            case CONCAT -> code(type).concat(list(first), list(last)).words();
            case TUPLE, APPLY -> throw new IllegalArgumentException(op + " is not done here");
        };
    }

    private ListRef list(long[] words) {
        ListRef list = ListRef.of(words, 0);
        heap.requireAlive(list);
        return list;
    }

    private ListCode code(Type list) {
        return new ListCode(heap, list.parts().getFirst());
    }
}
