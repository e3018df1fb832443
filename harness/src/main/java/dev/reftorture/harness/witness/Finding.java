package dev.reftorture.harness.witness;

import dev.reftorture.explorer.FailureText;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.harness.host.ShellWords;
import dev.reftorture.reports.results.Graph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A failure that the explorer found in a target. */
public record Finding(Target target, Model model, Failure failure) {

    /** Saves the witness under an output folder, and returns the failure as results hold it. */
    public dev.reftorture.reports.results.Failure save(Path out) {
        String name =
                String.join(".", target.scenario(), target.label(), model.id()).replaceAll("[^\\w.+-]", ".");
        Witness witness = new Witness(target.scenario(), model.id(), target.origin(), failure.schedule());
        return SavedWitness.of(witness, out, name, this::replayCommand).failure(this::textEndingIn, graph());
    }

    public String text(Path witness) {
        return textEndingIn("Replay: " + replayCommand(witness));
    }

    private String textEndingIn(String lastLine) {
        List<String> trailer = new ArrayList<>(target.advice(model));
        trailer.add(lastLine);
        return FailureText.of(
                String.join("  ", "FAIL", target.scenario(), target.label(), model.id()), failure, trailer);
    }

    private String replayCommand(Path witness) {
        List<String> words = new ArrayList<>(List.of("reftorture", "replay", witness.toString()));
        words.addAll(target.replayOptions());
        return ShellWords.join(words);
    }

    private Graph graph() {
        Trace trace = failure.trace();
        List<Graph.Step> steps = trace.steps().stream()
                .map(step -> new Graph.Step(
                        step.number(),
                        step.thread(),
                        (step.text() + "  " + step.source().instruction()).strip(),
                        step.source().place().isEmpty() ? null : step.source().place()))
                .toList();
        List<Graph.Edge> edges = new ArrayList<>();
        Graph.Race race = null;
        for (Trace.Edge edge : trace.edges()) {
            switch (edge.kind()) {
                case READS_FROM -> edges.add(new Graph.Edge(Graph.Kind.READS_FROM, edge.from(), edge.to()));
                case SYNCHRONISES_WITH ->
                    edges.add(new Graph.Edge(Graph.Kind.SYNCHRONISES_WITH, edge.from(), edge.to()));
                case RACE -> race = new Graph.Race(edge.from(), edge.to());
            }
        }
        return new Graph(trace.threads(), steps, edges, race);
    }
}
