package dev.reftorture.harness.adapter;

import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Crowd;
import dev.reftorture.scenarios.contract.Leeway;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Repetition;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.adapter.Limits;
import dev.reftorture.subjects.adapter.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An adapter's scenarios under the explorer. Most follow from its functions. The rest depend on what the code does, which
 * only a child may run, so the plan has one cell for each pool of those.
 */
final class AdapterScenarios {
    private enum Pool {
        LONGER(
                "longer/repeated-calls",
                "Threads repeat each call that takes another path the second time.",
                Operation.RETAIN),
        STRONG(
                "limit/retain",
                "Threads race at each number of references at which the code takes a new path.",
                Operation.RETAIN),
        WEAK(
                "limit/downgrade",
                "Threads race at each number of weak references at which the code takes a new path.",
                Operation.DOWNGRADE);

        final String id;
        final String description;
        final Operation needs;

        Pool(String id, String description, Operation needs) {
            this.id = id;
            this.description = description;
            this.needs = needs;
        }
    }

    private final Set<Operation> offered;
    private final boolean tellsThreadsApart;
    private final Survey survey;
    private final List<ContractScenario> fixed;
    private final Map<Pool, List<ContractScenario>> pools = new EnumMap<>(Pool.class);
    private final Map<String, ContractScenario> byId = new HashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    AdapterScenarios(
            Set<Operation> offered, boolean tellsThreadsApart, Function<ContractScenario, ContractProgram> toSurvey) {
        this.offered = offered;
        this.tellsThreadsApart = tellsThreadsApart;
        survey = new Survey(offered, toSurvey);
        fixed = ContractScenarios.of(offered, tellsThreadsApart);
        fixed.forEach(scenario -> byId.put(scenario.id(), scenario));
    }

    /** What a plan lists. This runs none of the code. */
    static List<Scenario> planned(Set<Operation> offered, boolean tellsThreadsApart) {
        return Stream.concat(
                        AdapterCells.describe(ContractScenarios.of(offered, tellsThreadsApart)).stream(),
                        poolsOf(offered).map(pool -> new Scenario(pool.id, pool.description, 2, null, List.of())))
                .toList();
    }

    /** Whether a witness can name it. This runs none of the code. */
    static boolean has(Set<Operation> offered, String id) {
        return named(offered, id, UnaryOperator.identity()).isPresent();
    }

    List<ContractScenario> fixed() {
        return fixed;
    }

    int cells() {
        return fixed.size() + (int) poolsOf(offered).count();
    }

    /** The one scenario of this name, or those of the pool. */
    List<ContractScenario> of(String id) {
        return poolsOf(offered)
                .filter(pool -> pool.id.equals(id))
                .findFirst()
                .map(this::of)
                .orElseGet(() -> List.of(one(id)));
    }

    ContractScenario one(String id) {
        return byId.computeIfAbsent(
                        id, _ -> named(offered, id, survey::withLeeway).orElseThrow())
                .with(survey.leeway());
    }

    List<ContractScenario> all() {
        return Stream.concat(
                        fixed.stream().map(scenario -> one(scenario.id())),
                        poolsOf(offered).flatMap(pool -> of(pool).stream()))
                .toList();
    }

    /** What the survey so far has to add to a pass. */
    List<String> remarks() {
        List<String> all = new ArrayList<>(remarks);
        if (survey.leeway().contains(Leeway.NO_DESTRUCTOR)) {
            all.addFirst(
                    "The code does not report its destructor, so freeing the payload's block counted as destruction.");
        }
        return all;
    }

    private static Stream<Pool> poolsOf(Set<Operation> offered) {
        return Arrays.stream(Pool.values()).filter(pool -> offered.contains(pool.needs));
    }

    /** A witness may be from before a fix removed the threshold, or the thread-locals, that called for its scenario. */
    private static Optional<ContractScenario> named(Set<Operation> offered, String id, UnaryOperator<Crowd> surveyed) {
        List<ContractScenario> candidates = Crowd.ofScenario(id)
                .map(crowd -> surveyed.apply(crowd).scenarios(offered))
                .orElseGet(() -> Stream.concat(
                                ContractScenarios.of(offered, true).stream(),
                                Arrays.stream(Repetition.values())
                                        .flatMap(repetition -> repetition.scenarios(offered, true).stream()))
                        .toList());
        return Contract.find(candidates, id);
    }

    private List<ContractScenario> of(Pool pool) {
        return pools.computeIfAbsent(pool, _ -> {
            List<ContractScenario> found = pool == Pool.LONGER ? longer() : nearLimits(pool == Pool.WEAK);
            found.forEach(scenario -> byId.put(scenario.id(), scenario));
            return found.stream()
                    .map(ContractScenario::id)
                    .distinct()
                    .map(this::one)
                    .toList();
        });
    }

    private List<ContractScenario> longer() {
        List<ContractScenario> chosen = new ArrayList<>();
        for (Repetition repetition : Repetition.values()) {
            boolean remembers = survey.remembers(repetition);
            repetition.scenarios(offered, tellsThreadsApart).stream()
                    .filter(scenario -> remembers || scenario.actorNames().size() == 1)
                    .forEach(chosen::add);
        }
        return chosen;
    }

    private List<ContractScenario> nearLimits(boolean weak) {
        List<ContractScenario> chosen = new ArrayList<>();
        for (boolean ownedByA : tellsThreadsApart ? List.of(false, true) : List.of(false)) {
            Limits limits = survey.limits(weak, ownedByA);
            remarks.addAll(limits.remarks());
            List<Crowd> crowds = limits.crowds();
            chosen.add(crowds.getFirst().scenarios(offered).getFirst());
            crowds.stream().skip(1).forEach(crowd -> chosen.addAll(crowd.scenarios(offered)));
            limits.failed().ifPresent(crowd -> chosen.add(crowd.upAndDown(offered)));
        }
        return chosen;
    }
}
