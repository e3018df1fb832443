package dev.reftorture.soak.ir;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** A program that the {@link Verifier} accepted, with the type of each variable by function. */
public record Verified(IrProgram program, Map<String, Map<String, Type>> types) {
    public Map<String, Type> typesIn(IrFunction function) {
        return requireNonNull(types.get(function.name()));
    }
}
