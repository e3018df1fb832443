package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.ContractScenario.Part;
import dev.reftorture.scenarios.contract.Role.Holds;
import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each role the reference that it needs, and sees to it that every reference is released in the end. */
final class ScriptBuilder {
    final Set<Operation> offered;
    final Origin origin;

    /** The object that each object was last linked to. */
    final Map<Integer, Integer> links = new HashMap<>();

    @Nullable
    Ref haven;

    /** What an actor got from the haven, if one tries. */
    @Nullable
    Ref taken;

    private final Start start;
    private final List<Role> roles;
    private final List<Part> setUp = new ArrayList<>();
    private final List<List<Step>> actors = new ArrayList<>();
    private final List<Ref> kept = new ArrayList<>();
    private final List<Ref> keptWeak = new ArrayList<>();
    private final List<Ref> released = new ArrayList<>();
    private int slots;
    private int objects;

    ScriptBuilder(Set<Operation> offered, Start start, List<Role> roles, Origin origin) {
        this.offered = offered;
        this.start = start;
        this.roles = roles;
        this.origin = origin;
    }

    ContractScenario scenario() {
        List<Ref> held = prepare();
        List<Ref> keptFromTheStart = List.copyOf(kept);
        List<String> sentences = new ArrayList<>(List.of(start.sentence, origin.sentence));
        for (int actor = 0; actor < roles.size(); actor++) {
            Role role = roles.get(actor);
            List<Ref> own = role.holds == Holds.STRONG ? List.of(held.get(actor)) : List.of();
            Script script = new Script(
                    this, Stream.concat(keptFromTheStart.stream(), own.stream()).toList());
            role.take(script, held.get(actor));
            actors.add(script.steps);
            sentences.add(ThreadName.ofActor(actor) + " " + role.doing + ".");
        }
        String id = state() + "/" + roles.stream().map(Role::id).collect(Collectors.joining("+")) + origin.suffix;
        sentences.addFirst(state().equals(Start.DEAD) ? "The last strong reference has been released." : "");
        sentences.removeIf(String::isEmpty);
        return new ContractScenario(id, String.join(" ", sentences), start, this);
    }

    List<Part> setUp() {
        return setUp;
    }

    List<List<Step>> actors() {
        return actors;
    }

    /** Whether an actor that holds nothing may find that another one keeps the object alive. */
    boolean actorsCanShare() {
        return roles.size() > 1 && count(Holds.STRONG) > 0;
    }

    /** Tries each weak reference before and after the last release, and a released one after it. */
    List<Step> cleanUp() {
        Script script = new Script(this, kept);
        List<Ref> upgradable = offered.contains(Operation.UPGRADE) ? keptWeak : List.of();
        if (!kept.isEmpty()) {
            upgradable.forEach(weak -> script.useAndRelease(script.upgrade(weak)));
        }
        if (start == Start.HELD_CYCLE) {
            script.collect();
            script.useAndRelease(script.pop(script.follow(kept.getFirst())));
        }
        kept.forEach(script::useAndRelease);
        upgradable.forEach(weak -> script.useAndRelease(script.upgrade(weak)));
        keptWeak.forEach(script::releaseWeak);
        if (!released.isEmpty() && start != Start.IMMORTAL) {
            // A try that failed may have left the count above zero.
            script.tryRetain(released.getFirst(), Step.Expect.NO);
        }
        if (haven != null) {
            script.emptyHaven(haven);
        }
        return script.steps;
    }

    int slots() {
        return slots;
    }

    int objects() {
        return objects;
    }

    Ref newObject() {
        return newSlot(objects++);
    }

    Ref newSlot(int object) {
        return new Ref(slots++, object);
    }

    void keep(Ref ref) {
        kept.add(ref);
    }

    void keepWeak(Ref weak) {
        keptWeak.add(weak);
    }

    /** Writes the set-up, and returns each actor's reference. The first strong one is the object's original. */
    private List<Ref> prepare() {
        Ref original = inSetUp(origin.creator(), script -> {
            Ref ref = script.create();
            if (start == Start.IMMORTAL) {
                script.makeImmortal(ref);
            }
            if (start == Start.RECYCLED) {
                script.release(script.create());
            }
            start.arrange(script, ref);
            return ref;
        });
        for (int count = 0; count < Math.max(start.keptReferences, count(Holds.BORROWED) > 0 ? 1 : 0); count++) {
            keep(count == 0 ? original : inSetUp(origin.creator(), script -> script.retain(original)));
        }
        if (start == Start.WEAKLY_HELD || count(Holds.BORROWED_WEAK) > 0) {
            keepWeak(inSetUp(origin.creator(), script -> script.downgrade(original)));
        }
        List<Ref> held = new ArrayList<>();
        boolean given = !kept.isEmpty();
        for (Role role : roles) {
            ThreadName maker = origin.makerFor(held.size());
            held.add(
                    switch (role.holds) {
                        case STRONG -> given ? inSetUp(maker, script -> script.retain(original)) : original;
                        case LIST -> {
                            Ref tail = given ? inSetUp(maker, script -> script.retain(original)) : original;
                            yield inSetUp(maker, script -> script.push(tail));
                        }
                        case WEAK -> inSetUp(maker, script -> script.downgrade(original));
                        case RELEASED -> inSetUp(maker, script -> retainAndRelease(script, original));
                        case BORROWED_WEAK -> keptWeak.getFirst();
                        case BORROWED, NOTHING -> original;
                    });
            given |= role.holds == Holds.STRONG || role.holds == Holds.LIST;
        }
        if (!given) {
            setUp.add(new Part(origin.creator(), List.of(new Step.Apply(Operation.RELEASE, original))));
        }
        return held;
    }

    private Ref retainAndRelease(Script script, Ref original) {
        Ref ref = script.retain(original);
        script.release(ref);
        released.add(ref);
        return ref;
    }

    private Ref inSetUp(ThreadName thread, Function<Script, Ref> steps) {
        Script script = new Script(this, List.of());
        Ref result = steps.apply(script);
        setUp.add(new Part(thread, script.steps));
        return result;
    }

    private String state() {
        if (start != Start.BARE) {
            return start.id;
        }
        if (count(Holds.LIST) > 0) {
            return "tail";
        }
        return count(Holds.STRONG) == 0 ? Start.DEAD : count(Holds.STRONG) == 1 ? "sole" : "shared";
    }

    private long count(Holds holds) {
        return roles.stream().filter(role -> role.holds == holds).count();
    }
}
