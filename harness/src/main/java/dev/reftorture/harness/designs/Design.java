package dev.reftorture.harness.designs;

import static dev.reftorture.harness.designs.DesignControl.ANNOUNCED_LATE;
import static dev.reftorture.harness.designs.DesignControl.COLLECT_DURING_CHANGE;
import static dev.reftorture.harness.designs.DesignControl.FREE_BEFORE_MERGE;
import static dev.reftorture.harness.designs.DesignControl.FREE_RESURRECTED;
import static dev.reftorture.harness.designs.DesignControl.LOANS_FORGOTTEN;
import static dev.reftorture.harness.designs.DesignControl.NO_SECOND_LOOK;
import static dev.reftorture.harness.designs.DesignControl.PLAIN_INT;
import static dev.reftorture.harness.designs.DesignControl.POP_WITHOUT_RETAIN;
import static dev.reftorture.harness.designs.DesignControl.RACING_SPILL;
import static dev.reftorture.harness.designs.DesignControl.RECONCILE_PAST_LOCAL;
import static dev.reftorture.harness.designs.DesignControl.RELAXED_RELEASE;
import static dev.reftorture.harness.designs.DesignControl.RETAIN_AFTER_UNLOCK;
import static dev.reftorture.harness.designs.DesignControl.SLOT_COUNTS_ONCE;
import static dev.reftorture.harness.designs.DesignControl.STORE_WITHOUT_LOCK;
import static dev.reftorture.harness.designs.DesignControl.UNIQUE_BY_TWO_LOADS;
import static dev.reftorture.harness.designs.DesignControl.UPGRADE_FROM_ZERO;
import static dev.reftorture.scenarios.contract.Mechanism.COUNTING;
import static dev.reftorture.scenarios.contract.Mechanism.CYCLES;
import static dev.reftorture.scenarios.contract.Mechanism.LINKS;
import static dev.reftorture.scenarios.contract.Mechanism.LOCAL_REFERENCES;
import static dev.reftorture.scenarios.contract.Mechanism.OWNING_THREAD;
import static dev.reftorture.scenarios.contract.Mechanism.RESURRECTION;
import static dev.reftorture.scenarios.contract.Mechanism.SLOTS;
import static dev.reftorture.scenarios.contract.Mechanism.WEAK_REFERENCES;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.host.Compilers;
import dev.reftorture.reports.results.Named;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Mechanism;
import dev.reftorture.scenarios.contract.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The built-in subjects that are one C file behind the adapter, in {@code designs}. */
public enum Design implements Named {
    INTRUSIVE_SYNC("A count embedded in a list's cells, on __sync builtins."),
    INTRUSIVE_C11("A count embedded in a list's nodes, on C11 atomics."),
    WEAK("Strong and weak counts, with upgrade and a sound test of uniqueness."),
    BIASED("A plain count for the owning thread, an atomic one for others, and their merge."),
    DEFERRED("Uncounted local references, a zero-count table and reconciliation."),
    ONE_BIT("A shared bit that spills the count to a side table."),
    CYCLE_COLLECTOR("Trial deletion beside running threads."),
    FINALIZER("A finalizer that may resurrect its object."),
    SLOT_LOCK_BIT("A slot whose lowest bit is a lock."),
    SLOT_SPLIT_COUNT("A slot that counts the loads under way beside its pointer."),
    SLOT_HAZARD("A slot whose loads announce what they are about to retain.");

    private final String description;

    Design(String description) {
        this.description = description;
    }

    public static Optional<Design> withId(String id) {
        return Arrays.stream(values()).filter(design -> design.id().equals(id)).findFirst();
    }

    public String description() {
        return description;
    }

    /** The functions that its file defines. A plan must know them with no compiler at hand. */
    public Set<Operation> offered() {
        Set<Operation> offered = EnumSet.of(Operation.NEW, Operation.RETAIN, Operation.RELEASE, Operation.PAYLOAD);
        offered.addAll(
                switch (this) {
                    case INTRUSIVE_SYNC, INTRUSIVE_C11 -> Set.of(Operation.LINK, Operation.FOLLOW);
                    case WEAK ->
                        Set.of(Operation.DOWNGRADE, Operation.UPGRADE, Operation.RELEASE_WEAK, Operation.IS_UNIQUE);
                    case BIASED -> Set.of(Operation.QUIESCE);
                    case DEFERRED -> Set.of(Operation.LOCAL, Operation.SAFE_POINT, Operation.COLLECT);
                    case ONE_BIT -> Set.of(Operation.IS_UNIQUE);
                    case CYCLE_COLLECTOR -> Set.of(Operation.LINK, Operation.FOLLOW, Operation.COLLECT_CYCLES);
                    case FINALIZER -> Set.of(Operation.ARM_FINALIZER, Operation.TAKE_RESURRECTED);
                    case SLOT_LOCK_BIT, SLOT_SPLIT_COUNT, SLOT_HAZARD ->
                        Set.of(Operation.SLOT_NEW, Operation.SLOT_LOAD, Operation.SLOT_STORE, Operation.SLOT_FREE);
                });
        return offered;
    }

    /** Its own controls, each with the mechanism whose scenarios must catch it. */
    private Map<DesignControl, Mechanism> mistakes() {
        return switch (this) {
            case INTRUSIVE_SYNC -> Map.of(PLAIN_INT, COUNTING, POP_WITHOUT_RETAIN, LINKS);
            case INTRUSIVE_C11 -> Map.of(PLAIN_INT, COUNTING, POP_WITHOUT_RETAIN, LINKS, RELAXED_RELEASE, COUNTING);
            case WEAK ->
                Map.of(
                        UPGRADE_FROM_ZERO, WEAK_REFERENCES,
                        UNIQUE_BY_TWO_LOADS, WEAK_REFERENCES,
                        RELAXED_RELEASE, COUNTING);
            case BIASED -> Map.of(FREE_BEFORE_MERGE, OWNING_THREAD, RELAXED_RELEASE, COUNTING);
            case DEFERRED -> Map.of(RECONCILE_PAST_LOCAL, LOCAL_REFERENCES, RELAXED_RELEASE, LOCAL_REFERENCES);
            case ONE_BIT -> Map.of(RACING_SPILL, COUNTING, RELAXED_RELEASE, COUNTING);
            case CYCLE_COLLECTOR -> Map.of(COLLECT_DURING_CHANGE, CYCLES, RELAXED_RELEASE, COUNTING);
            case FINALIZER -> Map.of(FREE_RESURRECTED, RESURRECTION, RELAXED_RELEASE, RESURRECTION);
            case SLOT_LOCK_BIT -> Map.of(RETAIN_AFTER_UNLOCK, SLOTS, STORE_WITHOUT_LOCK, SLOTS, RELAXED_RELEASE, SLOTS);
            case SLOT_SPLIT_COUNT -> Map.of(LOANS_FORGOTTEN, SLOTS, SLOT_COUNTS_ONCE, SLOTS, RELAXED_RELEASE, SLOTS);
            case SLOT_HAZARD -> Map.of(NO_SECOND_LOOK, SLOTS, ANNOUNCED_LATE, SLOTS, RELAXED_RELEASE, SLOTS);
        };
    }

    public List<DesignControl> patches() {
        return mistakes().keySet().stream().sorted().toList();
    }

    /** jcstress decides which thread makes an object, so no scenario can. */
    public List<ContractScenario> scenariosUnder(Engine engine) {
        boolean hasThreadLocals = this == BIASED || this == DEFERRED;
        return engine.kind() == Engine.Kind.LINCHECK
                ? List.of()
                : ContractScenarios.of(offered(), hasThreadLocals && !engine.isStress());
    }

    /** Each default variant comes after its controls, which are planned only where they must be caught. */
    public List<PlannedCell> cellsUnder(Engine engine) {
        List<Mechanism> mechanisms = scenariosUnder(engine).stream()
                .map(ContractScenario::mechanism)
                .distinct()
                .sorted()
                .toList();
        List<PlannedCell> cells = new ArrayList<>();
        for (Mechanism mechanism : mechanisms) {
            for (DesignControl control : DesignControl.values()) {
                if (control.mustBeCaughtBy(engine)
                        && (!control.isPatch() || mistakes().get(control) == mechanism)) {
                    cells.add(cell(mechanism, control.id(), engine));
                }
            }
            cells.add(cell(mechanism, null, engine));
        }
        return cells;
    }

    private PlannedCell cell(Mechanism mechanism, @Nullable String variant, Engine engine) {
        return PlannedCell.of(new CellId(Designs.scenarioId(mechanism), id(), variant, engine), mechanism.actors())
                .blockedBy(Compilers.missingFor(engine));
    }
}
