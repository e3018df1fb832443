package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** Prints an exploration as herd7 does. */
final class HerdOutput {
    private final LitmusTest test;
    private final Question question;
    private final Map<Variable, Integer> positions = new HashMap<>();
    private final SortedSet<long[]> states = new TreeSet<>(Arrays::compare);
    private long holding;
    private long failing;

    private HerdOutput(LitmusTest test) {
        this.test = test;
        question = test.question();
        question.observed().forEach(variable -> positions.put(variable, positions.size()));
    }

    static Answer.Complete of(LitmusTest test, Exploration exploration) {
        HerdOutput output = new HerdOutput(test);
        exploration.outcomes().forEach(output::add);
        boolean race = exploration.failures().stream().anyMatch(failure -> failure.defect() instanceof Defect.DataRace);
        List<String> states = output.states.stream().map(output::spell).toList();
        return new Answer.Complete(states, race, exploration.executions(), output.text(states, race));
    }

    private void add(Outcome outcome, long executions) {
        long[] values = LitmusProgram.valuesOf(outcome);
        ToLongFunction<Variable> state = variable -> values[Objects.requireNonNull(positions.get(variable))];
        if (question.filter().holds(state)) {
            states.add(question.shown().stream().mapToLong(state).toArray());
            boolean holds = question.condition().holds(state);
            holding += holds ? executions : 0;
            failing += holds ? 0 : executions;
        }
    }

    private String spell(long[] values) {
        StringJoiner state = new StringJoiner(" ");
        for (int i = 0; i < values.length; i++) {
            Variable variable = question.shown().get(i);
            state.add(variable + "=" + test.symbols().format(variable, values[i]) + ";");
        }
        return state.toString();
    }

    private String text(List<String> spelt, boolean race) {
        Question.Quantifier quantifier = question.quantifier();
        boolean valid = switch (quantifier) {
            case EXISTS -> holding > 0;
            case NOT_EXISTS -> holding == 0;
            case FORALL -> failing == 0;
        };
        boolean negated = quantifier == Question.Quantifier.NOT_EXISTS;
        List<String> lines = new ArrayList<>();
        lines.add("Test " + test.name() + " " + quantifier.kind);
        lines.add("States " + spelt.size());
        lines.addAll(spelt);
        lines.add(race ? "Undef" : valid ? "Ok" : "No");
        lines.add("Witnesses");
        lines.add("Positive: " + (negated ? failing : holding) + " Negative: " + (negated ? holding : failing));
        if (race) {
            lines.add("Flag *undef*");
        }
        lines.add(
                "Condition " + quantifier.keyword + " (" + question.condition().text(test.symbols(), 0) + ")");
        String frequency = holding == 0 ? "Never" : failing == 0 ? "Always" : "Sometimes";
        lines.add("Observation " + test.name() + " " + frequency + " " + holding + " " + failing);
        return String.join("\n", lines) + "\n";
    }
}
