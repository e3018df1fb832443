package dev.reftorture.reports.history;

import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.merge.RunStamp;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a history needs of one night's results. Names are interned, since every night repeats them.
 *
 * @param gaps what the night lacked beyond single cells, as in {@link Standing}
 * @param rates one for each default variant that was stressed on hardware
 */
public record Digest(List<RunStamp> runs, List<String> gaps, List<Group> statuses, List<Rates> rates) {
    /** Cells that differ only in their scenario, and have one status. The variant is empty for the default one. */
    public record Group(
            String subject,
            String variant,
            String engine,
            String architecture,
            Basis basis,
            Status status,
            List<String> scenarios) {
        public Group {
            subject = subject.intern();
            variant = variant.intern();
            engine = engine.intern();
            architecture = architecture.intern();
            scenarios = scenarios.stream().map(String::intern).toList();
        }

        Stream<CellKey> cells() {
            return scenarios.stream()
                    .map(scenario -> new CellKey(scenario, subject, variant, engine, architecture, basis));
        }
    }

    /** A cell's samples, and the weak outcomes among them: those that are interesting or forbidden. */
    public record Rates(
            String scenario, String subject, String engine, String architecture, long samples, List<Count> weak) {
        public Rates {
            scenario = scenario.intern();
            subject = subject.intern();
            engine = engine.intern();
            architecture = architecture.intern();
            weak = List.copyOf(weak);
            if (samples < 1) {
                throw new IllegalArgumentException("a rate needs at least one sample");
            }
            Set<String> ids = new HashSet<>();
            for (Count outcome : weak) {
                if (outcome.count() < 1 || outcome.count() > samples || !ids.add(outcome.id())) {
                    throw new IllegalArgumentException(
                            "the outcome \"" + outcome.id() + "\" needs one count, from 1 to " + samples);
                }
            }
        }
    }

    /** How often an outcome was seen. */
    public record Count(String id, Grade grade, long count) {}

    public Digest {
        runs = List.copyOf(runs);
        gaps = List.copyOf(gaps);
        statuses = List.copyOf(statuses);
        rates = List.copyOf(rates);
    }

    /** It counts a cell once for each architecture, however many hosts ran it, and knows of no unbacked pass. */
    public Standing standing() {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        statuses.stream()
                .filter(group -> !group.scenarios().isEmpty())
                .forEach(group -> counts.merge(group.status(), group.scenarios().size(), Integer::sum));
        return new Standing(Collections.unmodifiableMap(counts), gaps, 0);
    }
}
