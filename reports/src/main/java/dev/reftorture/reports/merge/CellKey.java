package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * What makes a cell the same one from night to night. It has no host, since CI gives each night's runners new names.
 *
 * @param variant empty for the default one
 */
public record CellKey(
        String scenario, String subject, String variant, String engine, String architecture, Basis basis) {
    public static CellKey of(Cell cell, String architecture) {
        return new CellKey(
                cell.scenario(),
                cell.subject(),
                Objects.requireNonNullElse(cell.variant(), ""),
                cell.engine(),
                architecture,
                cell.basis());
    }

    /** The cells of each key, in the order of the results. */
    public static Map<CellKey, List<Cell>> group(Results results) {
        Map<String, String> architectures = architectures(results);
        return results.cells().stream()
                .collect(Collectors.groupingBy(
                        cell -> of(cell, architectures.getOrDefault(cell.host(), "")),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** By the id of the host. */
    static Map<String, String> architectures(Results results) {
        return results.hosts().stream().collect(Collectors.toMap(Host::id, Host::architecture));
    }

    /** Stress may show a failure one night and miss it the next. A model gives the same answer each time. */
    public boolean isStress() {
        return basis != Basis.MODELLED;
    }
}
