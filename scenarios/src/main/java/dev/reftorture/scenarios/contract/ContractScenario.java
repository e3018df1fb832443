package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** The object that the slot holds at the start, or {@link Step.Ref#ANY} for null. */
    final int firstInSlot;

    /** What the actors call. */
    final Set<Operation> acted;

    private final Set<Leeway> leeway;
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
        firstInSlot = builder.firstInSlot == null ? Step.Ref.ANY : builder.firstInSlot.object();
        leeway = Set.of();
        acted = operationsOf(actors);
    }

    private ContractScenario(ContractScenario other, Set<Leeway> leeway) {
        this.leeway = leeway;
        id = other.id;
        description = other.description;
        start = other.start;
        setUp = other.setUp;
        actors = other.actors;
        cleanUp = other.cleanUp;
        collection = other.collection;
        mechanism = other.mechanism;
        slots = other.slots;
        objects = other.objects;
        firstInSlot = other.firstInSlot;
        acted = other.acted;
    }

    public ContractScenario with(Set<Leeway> more) {
        return new ContractScenario(
                this, Stream.concat(leeway.stream(), more.stream()).collect(Collectors.toSet()));
    }

    public boolean allows(Leeway what) {
        return leeway.contains(what);
    }

    public boolean mayLeak() {
        return allows(Leeway.LEAKS) || allows(Leeway.SATURATES) || acted.contains(Operation.IMMORTALIZE);
    }

    /** Whether set-up and the main thread make many calls. */
    public boolean hasACrowd() {
        return setUp.stream().flatMap(part -> part.steps.stream()).anyMatch(Step.Gather.class::isInstance);
    }

    boolean isImmortal(int object) {
        return object == 0 && (start == Start.IMMORTAL || acted.contains(Operation.IMMORTALIZE));
    }

    /** A payload that set-up leaves alone starts as zeros. */
    long initialWord(int object) {
        return Log.OBJECT * (object + (start == Start.UNUSED ? 0L : 1L));
    }

    long objectOf(long word) {
        return Math.floorDiv(word - initialWord(0), Log.OBJECT);
    }

    /** The objects that an actor stores in the slot, in order, with {@link Step.Ref#ANY} for null. */
    List<Integer> storedBy(int actor) {
        return actors.get(actor).stream()
                .flatMap(step -> step instanceof Step.Give store && store.operation() == Operation.SLOT_STORE
                        ? Stream.of(
                                store.target() == null
                                        ? Step.Ref.ANY
                                        : store.target().object())
                        : Stream.of())
                .toList();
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
                && !isImmortal(0)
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
