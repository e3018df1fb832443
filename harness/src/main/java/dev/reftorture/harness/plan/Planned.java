package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Host;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A cell that has yet to run, of the Ori runtime or of another design. */
public sealed interface Planned extends Serializable permits PlannedCell, PlannedDesign {
    String scenarioId();

    String subjectId();

    /** Null for the default variant. */
    @Nullable
    String variantId();

    Engine engine();

    Expectation expected();

    int actors();

    /** The class that declares its outcomes. */
    Class<?> test();

    /** The result so far: this cell, not run. */
    default CellBuilder on(Host host) {
        Basis real = host.emulated() ? Basis.EMULATED : Basis.HARDWARE;
        return Cell.builder(
                        host.id(),
                        scenarioId(),
                        subjectId(),
                        variantId(),
                        engine().id(),
                        engine().isStress() ? real : Basis.MODELLED)
                .expected(expected());
    }
}
