package dev.reftorture.harness.soak;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.runtime.Control;
import dev.reftorture.soak.perceus.Mutant;
import dev.reftorture.soak.perceus.Rule;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A target with a control of the runtime, with a mutant of the pass, or with neither. */
public record SoakCell(
        SoakTarget target,
        @Nullable Control control,
        @Nullable Mutant mutant) implements Serializable {
    /** The broken variants, those that are quick to catch first, and then the default one. */
    static List<SoakCell> allOf(SoakTarget target) {
        // The oracle is the same everywhere, so the explorer's time goes to the one mutant that checks its leak finder.
        Stream<Mutant> mutants =
                target.isExplored() ? Stream.of(new Mutant.Dropped(Rule.DEAD_PARAMETER)) : Mutant.all().stream();
        Stream<Control> controls = Arrays.stream(Control.values())
                .filter(control -> ControlVisibility.of(control).showsIn(target))
                .sorted(Comparator.comparing(ControlVisibility::of));
        return Stream.of(
                        mutants.map(mutant -> new SoakCell(target, null, mutant)),
                        controls.map(control -> new SoakCell(target, control, null)),
                        Stream.of(new SoakCell(target, null, null)))
                .flatMap(cells -> cells)
                .toList();
    }

    static Optional<SoakCell> named(String engine, String subject, @Nullable String variant) {
        return Arrays.stream(SoakTarget.values())
                .filter(target -> target.engine().id().equals(engine)
                        && target.subject().id().equals(subject))
                .flatMap(target -> allOf(target).stream())
                .filter(cell -> Objects.equals(cell.variant(), variant))
                .findFirst();
    }

    static SoakCell of(CellId id) {
        return named(id.engine().id(), id.subject(), id.variant()).orElseThrow();
    }

    static String nameOf(Mutant mutant) {
        return "pass-" + mutant.id();
    }

    @Nullable
    String variant() {
        if (mutant != null) {
            return nameOf(mutant);
        }
        return control == null ? null : control.id();
    }

    CellId id() {
        String scenario = target.isExplored() ? SoakTarget.SMALL_PROGRAMS : SoakTarget.PROGRAMS;
        return new CellId(scenario, target.subject().id(), variant(), target.engine());
    }

    boolean isDefault() {
        return variant() == null;
    }

    /** A leak, an object that is changed while shared, and a bug that needs threads to collide or, under the explorer, to reorder. */
    boolean isInABriefSoak() {
        return isDefault()
                || new Mutant.Dropped(Rule.DEAD_PARAMETER).equals(mutant)
                || (target.isExplored()
                        ? control == Control.RELAXED_DECREMENT
                        : control == Control.UNIQUE_AT_TWO || control == Control.SINGLE_THREADED);
    }

    boolean needsTwoCpus() {
        return control != null && !target.isExplored() && ControlVisibility.of(control) == ControlVisibility.COLLISION;
    }
}
