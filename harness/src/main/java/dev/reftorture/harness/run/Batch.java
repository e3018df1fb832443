package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.JcstressSampler;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.PlannedDesign;
import dev.reftorture.harness.plan.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cells that share one fork. */
record Batch(List<Planned> cells, JvmConfiguration configuration) {
    /** Under jcstress the subject is a constant, so a variant needs its own JVM unless its scenarios can be copied. */
    private record Key(
            Engine engine,
            @Nullable String subject,
            @Nullable String variant) {
        private static final String ANY_CONTROL = "*";

        static Key of(Planned cell) {
            // The models share a fork, so that each variant is compiled once. There the designs share one too.
            boolean explored = cell.engine().model().isPresent();
            return new Key(
                    explored ? Engine.RC11 : cell.engine(),
                    explored && cell instanceof PlannedDesign ? null : cell.subjectId(),
                    cell.engine() == Engine.JCSTRESS ? variantOf(cell) : null);
        }

        private static @Nullable String variantOf(Planned cell) {
            return cell instanceof PlannedCell runtime && runtime.isBuiltInControl() ? ANY_CONTROL : cell.variantId();
        }
    }

    /** The elastic batches come last, so that they can take whatever time is left. */
    static List<Batch> of(List<Planned> plan, Profile profile) {
        Map<Key, List<Planned>> groups =
                plan.stream().collect(Collectors.groupingBy(Key::of, LinkedHashMap::new, Collectors.toList()));
        List<Batch> tiered = groups.values().stream()
                .map(cells -> new Batch(inOrder(cells), JvmConfiguration.TIERED))
                .toList();
        List<Batch> batches = new ArrayList<>(
                tiered.stream().filter(batch -> !batch.isElastic()).toList());
        for (JvmConfiguration configuration : configurationsOf(profile)) {
            tiered.stream()
                    .filter(Batch::isElastic)
                    .forEach(batch -> batches.add(new Batch(batch.cells, configuration)));
        }
        return batches;
    }

    /** Under jcstress each change of variant costs its opening. */
    private static List<Planned> inOrder(List<Planned> cells) {
        return cells.getFirst().engine() == Engine.JCSTRESS
                ? cells.stream()
                        .sorted(Comparator.comparing(cell -> String.valueOf(cell.variantId())))
                        .toList()
                : cells;
    }

    /** How many JVM configurations the cell lists once it is done. */
    static int turnsOf(Planned cell, Profile profile) {
        return new Batch(List.of(cell), JvmConfiguration.TIERED).isElastic()
                ? configurationsOf(profile).size()
                : 0;
    }

    private static List<JvmConfiguration> configurationsOf(Profile profile) {
        return profile == Profile.NIGHTLY ? List.of(JvmConfiguration.values()) : List.of(JvmConfiguration.TIERED);
    }

    boolean needsEveryCore() {
        return cells.getFirst().engine().isStress();
    }

    /** Whether more time makes its answer better: default variants under jcstress. */
    boolean isElastic() {
        return cells.getFirst().engine() == Engine.JCSTRESS && cells.getFirst().variantId() == null;
    }

    Fork fork() {
        List<String> flags = new ArrayList<>(
                cells.getFirst().engine() == Engine.JCSTRESS ? JcstressSampler.JVM_FLAGS : List.of("-XX:+UseSerialGC"));
        if (cells.getFirst().engine().isLincheck()) {
            flags.addAll(List.of("-Xmx1g", "-XX:+EnableDynamicAgentLoading", "-XX:TieredStopAtLevel=1"));
        }
        flags.addAll(configuration.flags());
        Fork fork = new Fork(flags);
        return cells.getFirst() instanceof PlannedCell runtime
                ? fork.alsoOn(runtime.scenario().classPath())
                : fork;
    }
}
