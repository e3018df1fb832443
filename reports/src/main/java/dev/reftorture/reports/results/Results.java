package dev.reftorture.reports.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Everything in one {@code results.json}: of one run, or of several merged. */
public record Results(
        List<Host> hosts,
        List<Run> runs,
        List<Scenario> scenarios,
        List<Control> controls,
        List<Cell> cells,
        List<CompiledOrdering> orderings,
        List<AuditRow> audit,
        List<Cost> costs,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Bug> bugs)
        implements Serializable {
    public Results {
        hosts = List.copyOf(hosts);
        runs = List.copyOf(runs);
        scenarios = List.copyOf(scenarios);
        controls = List.copyOf(controls);
        cells = List.copyOf(cells);
        orderings = List.copyOf(orderings);
        audit = List.copyOf(audit);
        costs = List.copyOf(costs);
        bugs = List.copyOf(bugs);
        Set<String> ids = new HashSet<>();
        for (Host host : hosts) {
            if (!ids.add(host.id())) {
                throw new IllegalArgumentException("two hosts have the id \"" + host.id() + "\"");
            }
        }
        for (int index = 0; index < cells.size(); index++) {
            String host = cells.get(index).host();
            if (!ids.contains(host)) {
                throw new IllegalArgumentException(
                        "cells[" + index + "] names the host \"" + host + "\", which is not in the list of hosts");
            }
        }
    }

    public static Results of(
            List<Host> hosts, List<Run> runs, List<Scenario> scenarios, List<Control> controls, List<Cell> cells) {
        return new Results(hosts, runs, scenarios, controls, cells, List.of(), List.of(), List.of(), List.of());
    }

    public static Results of(Host host, Run run, List<Scenario> scenarios, List<Control> controls, List<Cell> cells) {
        return of(List.of(host), List.of(run), scenarios, controls, cells);
    }

    public Results withOrderings(List<CompiledOrdering> list) {
        return new Results(hosts, runs, scenarios, controls, cells, list, audit, costs, bugs);
    }

    public Results withAudit(List<AuditRow> list) {
        return new Results(hosts, runs, scenarios, controls, cells, orderings, list, costs, bugs);
    }

    public Results withCosts(List<Cost> list) {
        return new Results(hosts, runs, scenarios, controls, cells, orderings, audit, list, bugs);
    }

    public Results withBugs(List<Bug> list) {
        return new Results(hosts, runs, scenarios, controls, cells, orderings, audit, costs, list);
    }
}
