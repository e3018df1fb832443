package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of a whole program's execution. Printing orders no threads, so lines that nothing else orders can come
 * out in each order, and a line that the end of the process does not wait for may be missing.
 */
final class Outputs {
    private static final int MOST_ORDERS = 120;
    private static final int MOST_OUTCOMES = 1_000;
    private static final Outcome OTHERS = new Outcome(WholeProgram.OTHER_OUTPUTS, true);
    private static final List<Outcome> SILENCE = List.of(new Outcome(WholeProgram.NO_OUTPUT, true));
    private static final Remark LEFT_OUT =
            new Remark(Remark.Kind.OUTCOMES_LEFT_OUT, "The program has too many different outputs to list them all.");

    /** A line, or with none the end of the process, and the earlier steps of the list that it comes after. */
    private record Step(@Nullable String line, BitSet after) {}

    private final Graph graph;
    private final Findings findings;
    private final Map<List<Step>, Set<Outcome>> known = new HashMap<>();
    private final Set<Outcome> listed = new HashSet<>();
    private int orders;

    Outputs(Graph graph, Findings findings) {
        this.graph = graph;
        this.findings = findings;
    }

    void count() {
        if (!hasPrinted()) {
            findings.tally(SILENCE);
            return;
        }
        List<Step> steps = steps();
        Set<Outcome> outcomes = known.get(steps);
        if (outcomes == null) {
            outcomes = new HashSet<>();
            orders = 0;
            arrange(steps, new BitSet(), new ArrayList<>(), outcomes);
            if (known.size() < MOST_OUTCOMES) {
                known.put(steps, outcomes);
            }
        }
        findings.tally(outcomes);
    }

    private boolean hasPrinted() {
        for (Event event : graph.listed()) {
            if (event.operation() instanceof Operation.Print) {
                return true;
            }
        }
        return false;
    }

    private List<Step> steps() {
        List<Event> events = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        for (Event event : graph.listed()) {
            if (event.operation() instanceof Operation.Print || event.operation() instanceof Operation.Exit) {
                BitSet after = new BitSet();
                for (int index = 0; index < events.size(); index++) {
                    after.set(index, graph.leadsTo(events.get(index), event));
                }
                events.add(event);
                steps.add(new Step(event.operation() instanceof Operation.Print(String line) ? line : null, after));
            }
        }
        return steps;
    }

    private void arrange(List<Step> steps, BitSet done, List<String> lines, Set<Outcome> outcomes) {
        if (done.cardinality() == steps.size()) {
            finish(lines, outcomes);
        }
        for (int index = done.nextClearBit(0);
                index < steps.size() && orders <= MOST_ORDERS;
                index = done.nextClearBit(index + 1)) {
            Step step = steps.get(index);
            if (!step.after.stream().allMatch(done::get)) {
                continue;
            }
            if (step.line == null) {
                finish(lines, outcomes);
                continue;
            }
            done.set(index);
            lines.add(step.line);
            arrange(steps, done, lines, outcomes);
            lines.removeLast();
            done.clear(index);
        }
    }

    private void finish(List<String> lines, Set<Outcome> outcomes) {
        Outcome outcome = new Outcome(WholeProgram.outcomeOf(lines), true);
        if (++orders <= MOST_ORDERS && (listed.size() < MOST_OUTCOMES || listed.contains(outcome))) {
            listed.add(outcome);
            outcomes.add(outcome);
        } else {
            outcomes.add(OTHERS);
            findings.remark(LEFT_OUT);
        }
    }
}
