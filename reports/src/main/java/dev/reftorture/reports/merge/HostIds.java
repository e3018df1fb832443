package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Results;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Keeps different machines apart that gave themselves the same id, as containers often do. */
final class HostIds {
    private final Map<String, Host> byId = new TreeMap<>();
    private final Map<Host, String> newIds = new HashMap<>();

    HostIds(List<Host> hosts) {
        Comparator<Host> order = Comparator.comparing(Host::id)
                .thenComparing(Host::architecture, Names.ARCHITECTURE_ORDER)
                .thenComparing(Host::toString);
        for (Host host : hosts.stream().distinct().sorted(order).toList()) {
            Host renamed = host;
            for (int n = 2; !renamed.equals(byId.getOrDefault(renamed.id(), renamed)); n++) {
                renamed = host.withId(host.id() + "#" + n);
            }
            byId.put(renamed.id(), renamed);
            newIds.put(host, renamed.id());
        }
    }

    List<Host> hosts() {
        return List.copyOf(byId.values());
    }

    Results rename(Results results) {
        Map<String, String> ids = new HashMap<>();
        results.hosts().forEach(host -> ids.put(host.id(), newIds.getOrDefault(host, host.id())));
        UnaryOperator<String> id = old -> ids.getOrDefault(old, old);
        return new Results(
                results.hosts().stream()
                        .map(host -> host.withId(id.apply(host.id())))
                        .toList(),
                results.runs().stream()
                        .map(run -> run.withHost(id.apply(run.host())))
                        .toList(),
                results.scenarios(),
                results.controls(),
                results.cells().stream()
                        .map(cell -> moved(cell, id.apply(cell.host())))
                        .toList(),
                results.orderings(),
                results.audit(),
                results.costs().stream()
                        .map(cost -> cost.withHost(id.apply(cost.host())))
                        .toList(),
                results.bugs());
    }

    /** Whatever a cell says, nothing from an emulated host is a hardware result. */
    private Cell moved(Cell cell, String id) {
        boolean emulated = Objects.requireNonNull(byId.get(id)).emulated() && cell.basis() == Basis.HARDWARE;
        return cell.toBuilder()
                .host(id)
                .basis(emulated ? Basis.EMULATED : cell.basis())
                .build();
    }
}
