package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The references of one run. An actor changes only its own. */
final class Holdings<R> {
    /** Never changed, so that a copy costs nothing however large the crowd. */
    private record Stacked<R>(R reference, @Nullable Stacked<R> rest) {}

    private final List<@Nullable R> variables;
    private @Nullable Stacked<R> crowd;

    Holdings(int count) {
        variables = new ArrayList<@Nullable R>(Collections.nCopies(count, null));
    }

    Holdings(Holdings<R> other) {
        variables = new ArrayList<@Nullable R>(other.variables);
        crowd = other.crowd;
    }

    @Nullable
    R get(Step.@Nullable Ref ref) {
        return ref == null ? null : variables.get(ref.slot());
    }

    void set(Step.Ref ref, @Nullable R reference) {
        variables.set(ref.slot(), reference);
    }

    void push(R reference) {
        crowd = new Stacked<>(reference, crowd);
    }

    @Nullable
    R pop() {
        Stacked<R> top = crowd;
        crowd = top == null ? null : top.rest;
        return top == null ? null : top.reference;
    }
}
