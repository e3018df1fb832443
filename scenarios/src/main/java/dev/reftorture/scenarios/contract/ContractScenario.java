package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a few threads do with their references, from one starting state. Its id is {@code state/role+role}. */
public final class ContractScenario {
    /** Steps of set-up that one thread takes. */
    record Part(ThreadName thread, List<Step> steps) {}

    final List<Part> setUp;
    final List<List<Step>> actors;
    final List<Step> cleanUp;

    /** Frees what is dead in the end. Empty for code with no collector. */
    final List<Step> collection;

    final int slots;
    final int objects;
    final Start start;

    private final String id;
    private final String description;
    private final Mechanism mechanism;

    ContractScenario(String id, String description, Start start, ScriptBuilder builder) {
        this.id = id;
        this.description = description;
        this.start = start;
        setUp = builder.setUp();
        actors = builder.actors();
        cleanUp = builder.cleanUp(); // Takes slots, so it comes first.
        collection = Script.collection(builder.offered);
        mechanism = Mechanism.of(start, builder.origin, needed(), actors.size());
        slots = builder.slots();
        objects = builder.objects();
    }

    public String id() {
        return id;
    }

    /** The starting state and what each actor does, in a sentence each. */
    public String description() {
        return description;
    }

    public Mechanism mechanism() {
        return mechanism;
    }

    public List<String> actorNames() {
        return IntStream.range(0, actors.size())
                .mapToObj(index -> ThreadName.ofActor(index).name())
                .toList();
    }

    /** The functions that the actors call, and {@code torture_make_immortal} if set-up does. */
    public Set<Operation> exercised() {
        Set<Operation> operations = operationsOf(actors);
        if (start == Start.IMMORTAL) {
            operations.add(Operation.MAKE_IMMORTAL);
        }
        return operations;
    }

    /** Whether an actor asks {@code torture_is_unique} where it may be the last to hold any reference. */
    public boolean canBeUnique() {
        return start == Start.BARE
                && !id.startsWith(Start.DEAD)
                && cleanUp.isEmpty()
                && actors.stream()
                        .flatMap(List::stream)
                        .anyMatch(
                                step -> step instanceof Step.MutateIfUnique ask && ask.unique() == Step.Expect.EITHER);
    }

    Set<Operation> needed() {
        List<List<Step>> all = new ArrayList<>(actors);
        setUp.forEach(part -> all.add(part.steps));
        all.add(cleanUp);
        return operationsOf(all);
    }

    @Override
    public String toString() {
        return id;
    }

    private static Set<Operation> operationsOf(List<List<Step>> scripts) {
        return scripts.stream()
                .flatMap(List::stream)
                .map(Step::operation)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Operation.class)));
    }
}
