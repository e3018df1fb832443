package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.program.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks for the smallest change of orders that makes failing scenarios pass. */
final class SmallestChange {
    private final Suite suite;

    /** A scenario that has refused one change is likely to refuse the next, so it moves to the front. */
    private final List<String> failing;

    /** The scenarios have passed {@link Suite#exploreAtStrongest}. */
    SmallestChange(Suite suite, List<String> failing) {
        this.suite = suite;
        this.failing = new ArrayList<>(failing);
    }

    /** One change if one will do, and otherwise a set from which none can be dropped or weakened. */
    Optional<Map<Atomic, Setting>> find() {
        List<Atomic> atomics = suite.atomicsOf(failing);
        return single(atomics).or(() -> several(atomics));
    }

    private Optional<Map<Atomic, Setting>> single(List<Atomic> atomics) {
        List<Map.Entry<Atomic, Setting>> changes = new ArrayList<>();
        atomics.forEach(atomic -> atomic.stronger().forEach(setting -> changes.add(Map.entry(atomic, setting))));
        // The author can change only their own lines.
        changes.sort(Comparator.<Map.Entry<Atomic, Setting>, Boolean>comparing(
                        change -> change.getKey().isInALibrary())
                .thenComparingInt(change ->
                        change.getValue().strength() - change.getKey().today().strength()));
        for (Map.Entry<Atomic, Setting> change : changes) {
            if (cures(Map.of(change.getKey(), change.getValue()))) {
                return Optional.of(Map.of(change.getKey(), change.getValue()));
            }
        }
        return Optional.empty();
    }

    /** Starts from seq_cst everywhere, takes back each change that is not needed, and weakens those that are. */
    private Optional<Map<Atomic, Setting>> several(List<Atomic> atomics) {
        Map<Atomic, Setting> changes = new LinkedHashMap<>();
        atomics.forEach(atomic -> changes.put(atomic, atomic.strongest()));
        if (!cures(changes)) {
            return Optional.empty();
        }
        // A strong order elsewhere can stand in for a missing one, so those that are stronger today go last.
        List<Atomic> weakestFirst = new ArrayList<>(atomics);
        weakestFirst.sort(Comparator.comparing((Atomic atomic) -> !atomic.isInALibrary())
                .thenComparingInt(atomic -> atomic.today().strength()));
        weakestFirst.forEach(atomic -> lower(changes, atomic, List.of(atomic.today())));
        weakestFirst.forEach(atomic -> lower(changes, atomic, atomic.stronger()));
        changes.entrySet()
                .removeIf(change -> change.getValue().equals(change.getKey().today()));
        return Optional.of(changes);
    }

    private void lower(Map<Atomic, Setting> changes, Atomic atomic, List<Setting> candidates) {
        Setting enough = changes.getOrDefault(atomic, atomic.today());
        for (Setting candidate : candidates) {
            changes.put(atomic, candidate);
            if (candidate.strength() < enough.strength() && cures(changes)) {
                return;
            }
        }
        changes.put(atomic, enough);
    }

    private boolean cures(Map<Atomic, Setting> changes) {
        Optional<Suite.Objection> objection = suite.objection(failing, changes);
        objection.ifPresent(refusal -> {
            failing.remove(refusal.scenario());
            failing.addFirst(refusal.scenario());
        });
        return objection.isEmpty();
    }
}
