package dev.reftorture.soak.perceus;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Strategy;
import dev.reftorture.soak.ir.Type;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Makes a function's counting operations, each with the strategy for its type. */
record Emitter(Map<String, Type> types, Rulebook rules) {
    List<Instruction> increment(String variable, int times) {
        return count(true, variable, times);
    }

    List<Instruction> decrement(String variable) {
        return count(false, variable, 1);
    }

    List<Instruction> decrement(List<String> variables) {
        return variables.stream()
                .flatMap(variable -> decrement(variable).stream())
                .toList();
    }

    private List<Instruction> count(boolean increments, String variable, int times) {
        Type type = requireNonNull(types.get(variable));
        Strategy strategy = Strategy.of(type);
        if (!rules.fires(Rule.of(strategy)) || isOverlooked(type)) {
            return List.of();
        }
        return Collections.nCopies(times, new Instruction("", new Op.Count(increments, strategy), List.of(variable)));
    }

    private boolean isOverlooked(Type type) {
        return switch (type) {
            case Type.Tuple(var fields) ->
                rules.is(Mutant.Broken.SHALLOW_FIELDS)
                        && fields.stream()
                                .filter(Type::isCounted)
                                .allMatch(field -> field instanceof Type.Tuple || field instanceof Type.Variants);
            case Type.Variants(var payloads) ->
                rules.is(Mutant.Broken.FIRST_VARIANT_ONLY)
                        && !payloads.getFirst().isCounted();
            default -> false;
        };
    }
}
