package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds or makes values. It prefers what is in scope, since sharing is what gives the pass its work. */
record Values(Dice dice, Draft draft, Functions functions) {
    Variable ofType(Type type) {
        return existing(variable -> variable.type().equals(type))
                .filter(_ -> dice.percent(85))
                .orElseGet(() -> make(type));
    }

    /** A counted value that is small enough to be a part of another. */
    Variable any() {
        return existing(variable -> variable.type().isCounted() && variable.isSmall())
                .filter(_ -> dice.percent(92))
                .orElseGet(() -> make(dice.type(1)));
    }

    Optional<Variable> existing(Predicate<Variable> wanted) {
        List<Variable> found = draft.scope().stream().filter(wanted).toList();
        return found.isEmpty() ? Optional.empty() : Optional.of(dice.recent(found));
    }

    Variable list() {
        return existing(variable -> variable.type() instanceof Type.ListOf)
                .orElseGet(() -> make(new Type.ListOf(any().type())));
    }

    Variable condition() {
        return switch (dice.below(5)) {
            case 0 -> draft.emit(Type.Simple.INT, Op.Plain.LESS, ofType(Type.Simple.INT), ofType(Type.Simple.INT));
            case 1 -> ofType(Type.Simple.INT);
            default -> draft.constant(dice.below(2));
        };
    }

    Variable make(Type type) {
        return switch (type) {
            case Type.Simple.INT -> draft.constant(dice.below(5));
            case Type.Simple.TEXT -> draft.emit(type, new Op.Text(dice.below(100), dice.percent(20)));
            case Type.Box(var content) -> draft.emit(type, Op.Plain.BOX, ofType(content));
            case Type.ListOf(var element) ->
                draft.emit(
                        type, new Op.ListOf(element), dice.several(dice.percent(10) ? 0 : 1, 3, () -> ofType(element)));
            case Type.Tuple(var fields) -> draft.emit(type, Op.Plain.TUPLE, Lists.map(fields, this::ofType));
            case Type.Variants(var payloads) -> {
                int tag = dice.below(payloads.size());
                yield draft.emit(type, new Op.Variant(type, tag), ofType(payloads.get(tag)));
            }
            case Type.Fn(var parameters, var result) -> {
                List<Variable> captures = dice.several(0, 2, () -> existing(Variable::isSmall)).stream()
                        .flatMap(Optional::stream)
                        .toList();
                IrFunction function = functions.returning(result, Lists.concat(Variable.types(captures), parameters));
                yield draft.emit(type, new Op.Closure(function.name(), Set.of()), captures);
            }
        };
    }

    /** Wraps what is in scope in a new value. */
    Variable construct() {
        Variable part = any();
        return switch (dice.below(7)) {
            case 0 -> draft.emit(new Type.Box(part.type()), Op.Plain.BOX, part);
            case 1, 2 -> make(new Type.Tuple(Lists.plus(Variable.types(dice.several(0, 2, this::any)), part.type())));
            case 3 -> make(new Type.ListOf(part.type()));
            case 4 ->
                make(new Type.Variants(
                        dice.percent(50) ? List.of(dice.type(0), part.type()) : List.of(part.type(), dice.type(1))));
            default -> make(dice.type(2));
        };
    }

    /** Takes a part of a value, and may go on into that part or give it another name. */
    Variable project() {
        Variable whole = existing(Values::hasParts).orElseGet(this::list);
        Variable part = partOf(whole);
        if (hasParts(part) && dice.percent(40)) {
            part = partOf(part);
        }
        return dice.percent(30) ? draft.emit(part.type(), Op.Plain.LET, part) : part;
    }

    private static boolean hasParts(Variable variable) {
        return !(variable.type() instanceof Type.Variants || variable.type() instanceof Type.Fn)
                && !variable.type().parts().isEmpty();
    }

    private Variable partOf(Variable whole) {
        int index = dice.below(whole.type().parts().size());
        Type type = whole.type().parts().get(index);
        return switch (whole.type()) {
            case Type.Box _ -> draft.emit(type, Op.Plain.UNBOX, whole);
            case Type.ListOf _ -> draft.emit(type, Op.Plain.GET, whole, ofType(Type.Simple.INT), ofType(type));
            default -> draft.emit(type, new Op.Field(index), whole);
        };
    }

    Variable changeList() {
        Variable list = list();
        Type type = list.type();
        Type element = type.parts().getFirst();
        return switch (dice.below(6)) {
            case 0, 1 -> draft.emit(type, Op.Plain.PUSH, list, ofType(element));
            case 2 -> draft.emit(type, Op.Plain.SET, list, ofType(Type.Simple.INT), ofType(element));
            case 3 -> draft.emit(type, Op.Plain.POP, list);
            case 4 ->
                draft.emit(
                        type, Op.Plain.SLICE, list, draft.constant(dice.below(2)), draft.constant(-dice.between(1, 2)));
            default -> draft.emit(type, Op.Plain.CONCAT, list, ofType(type));
        };
    }

    /** One of the borrowing primitives. */
    Variable read() {
        Variable value = existing(variable -> variable.type().isCounted()).orElseGet(this::any);
        return switch (dice.below(8)) {
            case 0 -> draft.emit(Type.Simple.INT, Op.Plain.EQUAL, value, ofType(value.type()));
            case 1 -> draft.emit(Type.Simple.INT, Op.Plain.LENGTH, list());
            default -> draft.emit(Type.Simple.INT, Op.Plain.SHOW, value);
        };
    }
}
