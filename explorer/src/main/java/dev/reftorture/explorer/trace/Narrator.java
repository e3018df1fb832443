package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.Synchronisation;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells one sighting as a sentence and a trace. */
public final class Narrator {
    private static final String ON_VOLATILE =
            " In C and C++, volatile is not atomic. For code that relies on its compiler, --relaxed-volatile takes it as relaxed.";

    private final Graph graph;
    private final Names names;
    private final Sighting sighting;
    private final Steps steps;

    public Narrator(Graph graph, Names names, Sighting sighting, Excerpt excerpt) {
        this.graph = graph;
        this.names = names;
        this.sighting = sighting;
        steps = new Steps(graph, names, excerpt.inOrder(), sighting.culprits());
    }

    public String sentence() {
        List<Event> culprits = sighting.culprits().stream()
                .sorted(Comparator.comparingInt(steps::number))
                .toList();
        return switch (sighting.defect()) {
            case Defect.ForbiddenOutcome(String outcome) -> "Forbidden outcome: " + outcome + ".";
            case Defect.DataRace race ->
                "Data race on " + race.location() + ": " + unordered(culprits) + (race.onVolatile() ? ON_VOLATILE : "");
            case Defect.UseAfterFree use ->
                "Use after free of " + use.location() + ": " + useAfterFree(sighting.culprits());
            case Defect.UseAfterReturn use ->
                "Use of " + use.location() + " after its frame has ended: " + useAfterFree(sighting.culprits());
            case Defect.UninitialisedRead read ->
                "Read of uninitialised memory: nothing has written " + read.location() + " when "
                        + at(culprits.getFirst()) + " reads it.";
            case Defect.DoubleFree _ ->
                "Double free of " + freed(culprits.getFirst()) + ": " + deed(culprits.getLast()) + " follows "
                        + deed(culprits.getFirst()) + ".";
            case Defect.InvalidFree _ ->
                "Invalid free: " + deed(culprits.getFirst()) + " is given " + freed(culprits.getFirst())
                        + ", where no block starts.";
            case Defect.InvalidAccess _ -> "Invalid access: " + deed(culprits.getFirst()) + " is outside every block.";
            case Defect.Leak leak -> leak(leak.places().getFirst().place());
            case Defect.Fatal fatal -> "Fatal error in " + at(culprits.getFirst()) + ": " + sentence(fatal.message());
            case Defect.Livelock _ ->
                "Livelock: " + each(culprits, "spins")
                        + (culprits.stream().anyMatch(this::spinsOnAnOldValue)
                                ? " on a plain field that it never reads again"
                                : " on the latest writes")
                        + ", for ever.";
            case Defect.Deadlock _ -> "Deadlock: " + each(culprits, "waits") + whyStuck(culprits);
            case Defect.Raised _ -> ((Operation.Raise) culprits.getFirst().operation()).sentence();
        };
    }

    public Trace trace() {
        List<Integer> columns = IntStream.range(0, graph.actors)
                .filter(names::hasStarted)
                .boxed()
                .collect(Collectors.toList());
        if (hasStep(graph.setUp()) && !columns.contains(names.column(graph.setUp()))) {
            columns.addFirst(graph.setUp());
        }
        if (hasStep(graph.finalPhase())) {
            columns.add(graph.finalPhase());
        }
        List<Integer> culprits = sighting.culprits().stream().map(steps::number).toList();
        StepText text = new StepText(graph, names, steps);
        List<Trace.Step> lines = new ArrayList<>();
        Set<Trace.Edge> edges = new LinkedHashSet<>();
        for (Event event : steps.events()) {
            int number = steps.number(event);
            SourceLine source = names.source(event.node.action.site);
            lines.add(new Trace.Step(
                    number,
                    columns.indexOf(names.column(event.thread)),
                    text.of(event),
                    event.node.action.form == Form.SIGNAL || event.node.action.form == Form.AWAIT
                            ? new SourceLine(source.file(), source.line())
                            : source,
                    culprits.contains(number)));
            connect(edges, Trace.Edge.Kind.READS_FROM, text.sourceOf(event), event);
            Synchronisation.edgesInto(graph, event, (release, acquire) -> {
                if (release.thread != acquire.thread) {
                    connect(edges, Trace.Edge.Kind.SYNCHRONISES_WITH, release, acquire);
                }
            });
        }
        if (sighting.defect() instanceof Defect.DataRace
                || sighting.defect() instanceof Defect.UseAfterFree
                || sighting.defect() instanceof Defect.UseAfterReturn) {
            edges.add(new Trace.Edge(Trace.Edge.Kind.RACE, Collections.min(culprits), Collections.max(culprits)));
        }
        return new Trace(columns.stream().map(names::thread).toList(), List.copyOf(lines), List.copyOf(edges));
    }

    private String whyStuck(List<Event> waiting) {
        List<Operation.Wait> locks = waiting.stream()
                .flatMap(event -> event.operation() instanceof Operation.Wait wait
                                && wait.read().form() == Form.LOCK
                        ? Stream.of(wait)
                        : Stream.of())
                .toList();
        if (locks.stream().anyMatch(wait -> wait.value() != 1)) {
            return ", on a mutex that is not initialised, or is destroyed.";
        } else if (waiting.stream().anyMatch(names::isAsleep)) {
            return ", and nobody is left to wake it.";
        }
        return locks.isEmpty() && waiting.stream().allMatch(event -> event.operation() instanceof Operation.Wait)
                ? ", each for another to end."
                : ", and nobody is left to unlock.";
    }

    private boolean hasStep(int thread) {
        return steps.events().stream().anyMatch(event -> event.thread == thread);
    }

    private void connect(Set<Trace.Edge> edges, Trace.Edge.Kind kind, @Nullable Event from, Event to) {
        if (steps.number(from) > 0 && steps.number(to) > 0) {
            edges.add(new Trace.Edge(kind, steps.number(from), steps.number(to)));
        }
    }

    private String useAfterFree(List<Event> accessAndFree) {
        Event access = accessAndFree.getFirst();
        Event free = accessAndFree.getLast();
        return steps.number(free) < steps.number(access)
                ? deed(access) + " follows " + deed(free) + "."
                : unordered(accessAndFree);
    }

    private String unordered(List<Event> pair) {
        return "nothing orders " + deed(pair.getFirst()) + " before " + deed(pair.getLast()) + ".";
    }

    private boolean spinsOnAnOldValue(Event spin) {
        int period = ((Operation.Spin) spin.operation()).period();
        return spin.thread < graph.actors
                && IntStream.range(spin.index - period, spin.index)
                        .mapToObj(index -> graph.event(spin.thread, index))
                        .anyMatch(read -> read.node.order == MemoryOrder.UNORDERED
                                && read.source != null
                                && read.source.rank < graph.history(read).lastRank());
    }

    private String leak(String place) {
        String block = names.block(Objects.requireNonNull(sighting.leaked()));
        return "Leak: " + block + (place.isEmpty() ? "" : ", allocated at " + place + ",") + " is never freed.";
    }

    private String deed(Event event) {
        String noun = event.node.isWrite || event.node.awaitsWrite
                ? "write"
                : event.node.isRead
                        ? "read"
                        : event.operation() instanceof Operation.Free
                                ? "free"
                                : event.operation() instanceof Operation.Allocate ? "allocation" : "return";
        return names.subject(event.thread) + "'s " + noun + " (" + steps.number(event) + ")";
    }

    private String at(Event event) {
        return names.subject(event.thread) + " (" + steps.number(event) + ")";
    }

    private String each(List<Event> events, String verb) {
        return events.stream()
                .map(event -> names.subject(event.thread) + " " + verb + " (" + steps.number(event) + ")")
                .collect(Collectors.joining(" and "));
    }

    private String freed(Event free) {
        return names.pointer(((Operation.Free) free.operation()).address());
    }

    private static String sentence(String message) {
        return message.endsWith(".") ? message : message + ".";
    }
}
