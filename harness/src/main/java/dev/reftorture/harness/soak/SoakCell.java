package dev.reftorture.harness.soak;

import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Host;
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

/** A lane with a control of the runtime, with a mutant of the pass, or with neither. */
public record SoakCell(
        Lane lane, @Nullable Control control, @Nullable Mutant mutant) implements Serializable {
    /** The broken variants, those that are quick to catch first, and then the default one. */
    public static List<SoakCell> allOf(Lane lane) {
        // The oracle is the same everywhere, so the explorer's time goes to the one mutant that checks its leak finder.
        Stream<Mutant> mutants =
                lane.isExplored() ? Stream.of(new Mutant.Dropped(Rule.DEAD_PARAMETER)) : Mutant.all().stream();
        Stream<Control> controls = Arrays.stream(Control.values())
                .filter(control -> Reach.of(control).showsIn(lane))
                .sorted(Comparator.comparing(Reach::of));
        return Stream.of(
                        mutants.map(mutant -> new SoakCell(lane, null, mutant)),
                        controls.map(control -> new SoakCell(lane, control, null)),
                        Stream.of(new SoakCell(lane, null, null)))
                .flatMap(cells -> cells)
                .toList();
    }

    /** Finds what a witness names. */
    static Optional<SoakCell> of(String engine, Origin.Soaked origin) {
        return Arrays.stream(Lane.values())
                .filter(lane ->
                        lane.engine().equals(engine) && lane.subject().id().equals(origin.subject()))
                .flatMap(lane -> allOf(lane).stream())
                .filter(cell -> Objects.equals(cell.variant(), origin.variant()))
                .findFirst();
    }

    public @Nullable String variant() {
        if (mutant != null) {
            return "pass-" + mutant.id();
        }
        return control == null ? null : control.id();
    }

    boolean isDefault() {
        return variant() == null;
    }

    boolean needsTwoCpus() {
        return control != null && !lane.isExplored() && Reach.of(control) == Reach.COLLISION;
    }

    public String label() {
        return isDefault() ? lane.subject().id() : lane.subject().id() + " " + variant();
    }

    /** As a failure's first line has it. */
    String name() {
        return String.join("  ", lane.scenario(), label(), lane.engine());
    }

    CellBuilder on(Host host) {
        Basis real = host.emulated() ? Basis.EMULATED : Basis.HARDWARE;
        return Cell.builder(
                host.id(),
                lane.scenario(),
                lane.subject().id(),
                variant(),
                lane.engine(),
                lane.isExplored() ? Basis.MODELLED : real);
    }

    Checker checker() {
        return lane.isExplored() ? new ExploringChecker(this) : new ThreadsChecker(this);
    }
}
