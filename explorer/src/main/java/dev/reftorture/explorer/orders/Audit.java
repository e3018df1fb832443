package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.orders.Suite.Objection;
import dev.reftorture.explorer.program.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds for each atomic operation and fence the weakest order under which every scenario of a suite still passes. */
public final class Audit {
    /** What came of an audit. */
    public sealed interface Result {}

    /** Today's orders do not pass, so there is nothing to weaken. */
    public record Refused(Objection objection) implements Result {}

    /** The advice, which has passed as a whole, and the scenarios that it rests on. */
    public record Advice(List<Row> rows, List<String> scenarios) implements Result {}

    /** A setting, and a scenario that does not pass with it. */
    public record Rejection(Setting setting, Objection objection) {}

    /**
     * One atomic.
     *
     * @param alone the weakest setting while all others stay as they are today
     * @param weakest the weakest beside the other rows' weakest
     * @param rejections each setting that is one step weaker than that
     */
    public record Row(Atomic atomic, Setting alone, Setting weakest, List<Rejection> rejections) {}

    private final Suite suite;

    private Audit(Suite suite) {
        this.suite = suite;
    }

    /** Audits the atomics that the suite reaches and the filter accepts. */
    public static Result of(Suite suite, Predicate<Atomic> filter) {
        Optional<Objection> today = suite.objection(suite.scenarios(), Map.of());
        if (today.isPresent()) {
            return new Refused(today.get());
        }
        Audit audit = new Audit(suite);
        List<Row> rows = new ArrayList<>();
        for (Atomic atomic : suite.atomicsOf(suite.scenarios())) {
            if (filter.test(atomic)) {
                rows.add(audit.weaken(atomic, Map.of()));
            }
        }
        boolean safeTogether = suite.objection(suite.scenarios(), changes(rows)).isEmpty();
        return new Advice(safeTogether ? rows : audit.weakenInTurn(rows), suite.scenarios());
    }

    /** Each step keeps all the earlier ones, so the last has tried the whole. */
    private List<Row> weakenInTurn(List<Row> separately) {
        List<Row> rows = new ArrayList<>();
        for (Row row : separately) {
            Row next = row.alone.equals(row.atomic.today()) ? row : weaken(row.atomic, changes(rows));
            rows.add(new Row(row.atomic, row.alone, next.weakest, next.rejections));
        }
        return rows;
    }

    private Row weaken(Atomic atomic, Map<Atomic, Setting> others) {
        Map<Setting, Objection> rejected = new LinkedHashMap<>();
        Setting weakest = atomic.today();
        for (Setting candidate : atomic.weaker()) {
            Map<Atomic, Setting> changes = new HashMap<>(others);
            changes.put(atomic, candidate);
            Optional<Objection> objection = suite.objection(suite.reaching(atomic), changes);
            if (objection.isEmpty()) {
                weakest = candidate;
                break;
            }
            rejected.put(candidate, objection.get());
        }
        return new Row(atomic, weakest, weakest, justBelow(weakest, rejected));
    }

    private static List<Rejection> justBelow(Setting weakest, Map<Setting, Objection> rejected) {
        List<Rejection> rejections = new ArrayList<>();
        rejected.forEach((setting, objection) -> {
            if (weakest.includes(setting)) {
                rejections.removeIf(earlier -> setting.includes(earlier.setting));
                rejections.add(new Rejection(setting, objection));
            }
        });
        return rejections;
    }

    private static Map<Atomic, Setting> changes(List<Row> rows) {
        Map<Atomic, Setting> changes = new HashMap<>();
        rows.forEach(row -> changes.put(row.atomic, row.weakest));
        return changes;
    }
}
