package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** A relation on a list of events, with the operators that axioms are written in. */
final class Relation {
    private final List<Event> events;
    private final BitSet[] rows;

    private Relation(List<Event> events) {
        this.events = events;
        rows = new BitSet[events.size()];
        Arrays.setAll(rows, _ -> new BitSet(rows.length));
    }

    static Relation of(List<Event> events, BiPredicate<Event, Event> related) {
        Relation relation = new Relation(events);
        for (int from = 0; from < events.size(); from++) {
            for (int to = 0; to < events.size(); to++) {
                if (from != to && related.test(events.get(from), events.get(to))) {
                    relation.rows[from].set(to);
                }
            }
        }
        return relation;
    }

    static Relation identity(List<Event> events, Predicate<Event> member) {
        Relation relation = new Relation(events);
        for (int i = 0; i < events.size(); i++) {
            relation.rows[i].set(i, member.test(events.get(i)));
        }
        return relation;
    }

    Relation or(Relation other) {
        Relation union = new Relation(events);
        for (int from = 0; from < rows.length; from++) {
            union.rows[from].or(rows[from]);
            union.rows[from].or(other.rows[from]);
        }
        return union;
    }

    Relation then(Relation other) {
        Relation sequence = new Relation(events);
        for (int from = 0; from < rows.length; from++) {
            for (int via = rows[from].nextSetBit(0); via >= 0; via = rows[from].nextSetBit(via + 1)) {
                sequence.rows[from].or(other.rows[via]);
            }
        }
        return sequence;
    }

    /** Peels off events without successors; a cycle is what remains. */
    boolean isAcyclic() {
        BitSet remaining = new BitSet();
        remaining.set(0, rows.length);
        int before;
        do {
            before = remaining.cardinality();
            for (int i = remaining.length() - 1; i >= 0; i = remaining.previousSetBit(i - 1)) {
                remaining.set(i, rows[i].intersects(remaining));
            }
        } while (remaining.cardinality() < before);
        return remaining.isEmpty();
    }
}
