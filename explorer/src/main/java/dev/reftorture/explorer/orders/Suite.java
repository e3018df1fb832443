package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Named programs under one model, which can be explored with other orders than their code's own. */
public final class Suite {
    private final Map<String, Program> programs;
    private final Model model;
    private final Function<String, Options> options;
    private final Map<String, Set<Atomic>> reached = new HashMap<>();

    private final Map<AtomicSite, Atomic> atomics = new HashMap<>();

    /** A scenario that did not pass. */
    public record Objection(String scenario, Exploration exploration) {}

    /**
     * Takes the programs in the map's order, which is best the quickest first.
     *
     * @param options asked with a scenario's name each time that it is about to be explored
     */
    public Suite(Map<String, Program> programs, Model model, Function<String, Options> options) {
        this.programs = new LinkedHashMap<>(programs);
        this.model = model;
        this.options = options;
    }

    public Model model() {
        return model;
    }

    public List<String> scenarios() {
        return List.copyOf(programs.keySet());
    }

    public Suite under(Model other) {
        return new Suite(programs, other, options);
    }

    /** Gives no search longer than this. */
    public Suite within(Duration time) {
        return new Suite(programs, model, scenario -> {
            Options usual = options.apply(scenario);
            return usual.withTimeLimit(Collections.min(List.of(time, usual.timeLimit())));
        });
    }

    public Suite with(Fences fences) {
        return new Suite(programs, model, scenario -> options.apply(scenario).withFences(fences));
    }

    public Exploration explore(String scenario, Map<Atomic, Setting> changes) {
        return explore(scenario, atomic -> changes.getOrDefault(atomic, atomic.today()), options.apply(scenario));
    }

    /** Today's code, and every cause that it has, not only the first. */
    public Exploration exploreWhole(String scenario) {
        return explore(scenario, Atomic::today, options.apply(scenario).keepingGoing());
    }

    /** With seq_cst everywhere. What still fails, no order cures. */
    public Exploration exploreAtStrongest(String scenario) {
        return explore(scenario, Atomic::strongest, options.apply(scenario));
    }

    /** The first of these scenarios that does not pass with the changes. */
    public Optional<Objection> objection(Collection<String> scenarios, Map<Atomic, Setting> changes) {
        for (String scenario : scenarios) {
            Exploration exploration = explore(scenario, changes);
            if (exploration.verdict() != Verdict.PASS) {
                return Optional.of(new Objection(scenario, exploration));
            }
        }
        return Optional.empty();
    }

    /** What these scenarios have reached in any exploration so far, in the order of the source. */
    public List<Atomic> atomicsOf(Collection<String> scenarios) {
        return scenarios.stream()
                .flatMap(scenario -> reached.getOrDefault(scenario, Set.of()).stream())
                .distinct()
                .sorted(Atomic.IN_SOURCE_ORDER)
                .toList();
    }

    /** The scenarios on which a change to this atomic can have any effect. */
    List<String> reaching(Atomic atomic) {
        List<String> scenarios = new ArrayList<>(programs.keySet());
        scenarios.removeIf(scenario -> !reached.getOrDefault(scenario, Set.of()).contains(atomic));
        return scenarios;
    }

    private Exploration explore(String scenario, Function<Atomic, Setting> orders, Options how) {
        Program original = programs.get(scenario);
        if (original == null) {
            throw new IllegalArgumentException("There is no scenario " + scenario);
        }
        Exploration exploration =
                Explorer.explore(original, model, how.withOrders(site -> orders.apply(atomicAt(site))));
        exploration
                .sites()
                .forEach(site ->
                        reached.computeIfAbsent(scenario, _ -> new HashSet<>()).add(atomicAt(site)));
        return exploration;
    }

    /** Finding a site's line can be slow. */
    private Atomic atomicAt(AtomicSite site) {
        return atomics.computeIfAbsent(
                site,
                _ -> new Atomic(
                        site.site().source(),
                        site.kind(),
                        site.today(),
                        site.site().orderAt()));
    }
}
