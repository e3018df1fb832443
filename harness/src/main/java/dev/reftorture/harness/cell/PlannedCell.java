package dev.reftorture.harness.cell;

import dev.reftorture.reports.results.Expectation;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A cell, and what its pass needs.
 *
 * @param backers the cells that a pass rests on, which are mostly its controls
 * @param leastSamples 0 if the engine's search is not a sample. Otherwise a pass needs this many, and as many as its
 *     slowest control took
 * @param cpus how many it needs at once
 * @param obstacle why this host cannot run it, apart from its CPUs
 * @param bound the models that must allow each outcome which stress sees
 * @param optional whether nobody asked for it, so that it is skipped with the reason if it has no answer
 */
public record PlannedCell(
        CellId id,
        Expectation expected,
        List<CellId> backers,
        long leastSamples,
        int cpus,
        @Nullable String obstacle,
        @Nullable ModelBound bound,
        boolean optional)
        implements Serializable {

    /** What a race needs for a pass that no control backs. */
    public static final long UNBACKED_SAMPLES = 1_000_000;

    /** An outcome must be allowed by one of the models. That holds only if {@code raceFree} passes. */
    public record ModelBound(CellId raceFree, List<CellId> models) implements Serializable {}

    /** A default variant must pass and any other must fail. Stress needs a CPU for each actor. */
    public static PlannedCell of(CellId id, int actors) {
        boolean stress = id.engine().isStress();
        Expectation expected = id.variant() == null ? Expectation.MUST_PASS : Expectation.MUST_FAIL;
        return new PlannedCell(id, expected, List.of(), stress ? 1 : 0, stress ? actors : 1, null, null, false);
    }

    /** Backs each cell that must pass with the controls that the same scenario, subject and engine must catch. */
    public static List<PlannedCell> backedWithinScenarios(List<PlannedCell> cells) {
        Function<CellId, CellId> check = id -> new CellId(id.scenario(), id.subject(), null, id.engine());
        Map<CellId, List<CellId>> controls = cells.stream()
                .filter(cell ->
                        cell.expected == Expectation.MUST_FAIL || (cell.isControl() && cell.id.engine() == Engine.JMM))
                .map(PlannedCell::id)
                .collect(Collectors.groupingBy(check));
        return cells.stream()
                .map(cell ->
                        cell.isControl() ? cell : cell.backedBy(controls.getOrDefault(check.apply(cell.id), List.of())))
                .toList();
    }

    public boolean isControl() {
        return expected != Expectation.MUST_PASS;
    }

    /** Why a JVM with this many CPUs cannot run it, if it cannot. */
    public Optional<String> obstacleWith(int available) {
        return cpus > available
                ? Optional.of("Stress needs " + cpus + " CPUs, and this host has " + available + ".")
                : Optional.ofNullable(obstacle);
    }

    /** The fewest samples that make a pass, given after how many each control was caught. */
    public long samplesNeeded(Map<CellId, Long> catches) {
        return leastSamples == 0
                ? 0
                : backers.stream().mapToLong(id -> catches.getOrDefault(id, 0L)).reduce(leastSamples, Math::max);
    }

    public PlannedCell expecting(Expectation other) {
        return new PlannedCell(id, other, backers, leastSamples, cpus, obstacle, bound, optional);
    }

    public PlannedCell backedBy(List<CellId> cells) {
        return new PlannedCell(id, expected, List.copyOf(cells), leastSamples, cpus, obstacle, bound, optional);
    }

    public PlannedCell sampledAtLeast(long samples) {
        return new PlannedCell(id, expected, backers, samples, cpus, obstacle, bound, optional);
    }

    public PlannedCell blockedBy(Optional<String> why) {
        return new PlannedCell(id, expected, backers, leastSamples, cpus, why.orElse(obstacle), bound, optional);
    }

    public PlannedCell boundedBy(ModelBound models) {
        return new PlannedCell(id, expected, backers, leastSamples, cpus, obstacle, models, optional);
    }

    public PlannedCell optionalIf(boolean unasked) {
        return new PlannedCell(id, expected, backers, leastSamples, cpus, obstacle, bound, unasked);
    }
}
