package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.ContractScenario.Part;
import dev.reftorture.scenarios.contract.Role.Holds;
import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    @Nullable
    Ref slot;

    @Nullable
    Ref firstInSlot;

    private final @Nullable Crowd crowd;
    private final Start start;
    private final List<Role> roles;
    private final List<Part> setUp = new ArrayList<>();
    private final List<List<Step>> actors = new ArrayList<>();
    private final List<Ref> kept = new ArrayList<>();
    private final List<Ref> keptWeak = new ArrayList<>();
    private final List<Ref> released = new ArrayList<>();
    private int slots;
    private int objects;
    private int offers;

    ScriptBuilder(Set<Operation> offered, Start start, List<Role> roles, Origin origin, @Nullable Crowd crowd) {
        this.crowd = crowd;
        this.offered = offered;
        this.start = start;
        this.roles = roles;
        this.origin = origin;
    }

    ContractScenario scenario() {
        List<Ref> held = prepare();
        List<Ref> keptFromTheStart = new ArrayList<>(kept);
        if (firstInSlot != null && roles.stream().noneMatch(SlotRole::stores)) {
            keptFromTheStart.add(firstInSlot);
        }
        List<String> sentences =
                new ArrayList<>(List.of(crowd == null ? start.sentence : crowd.sentence(), origin.sentence));
        for (int actor = 0; actor < roles.size(); actor++) {
            Role role = roles.get(actor);
            List<Ref> own = role.holds() == Holds.STRONG ? List.of(held.get(actor)) : List.of();
            Script script = new Script(
                    this, Stream.concat(keptFromTheStart.stream(), own.stream()).toList());
            role.take(script, held.get(actor));
            actors.add(script.steps);
            sentences.add(ThreadName.ofActor(actor) + " " + role.doing() + ".");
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
        if (crowd != null && !kept.isEmpty() && !roles.contains(LongRole.UP_AND_DOWN)) {
            // Code that stops at its limit would never get to the releases, so only one race goes on past that.
            boolean goesOn = !crowd.leeway().contains(Leeway.STOPS)
                    || roles.stream()
                            .allMatch(role -> role == CountRole.BORROW_KEEP || role == CountRole.BORROW_DOWNGRADE);
            script.gather(kept.getFirst(), goesOn ? Crowd.MOST_ADDED / 2 : 0);
            script.disperse(Integer.MAX_VALUE);
        }
        if (slot != null) {
            script.release(script.load());
            script.freeSlot(slot);
        }
        if (offers > 0 && !kept.isEmpty()) {
            script.offerNothing(kept.getFirst());
        }
        if (roles.contains(OptionalRole.IMMORTALIZE) && !kept.isEmpty()) {
            // A mark that a race has worn away may look like a count that is about to reach zero.
            LongRole.RETAIN_THRICE.take(script, kept.getFirst());
        }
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

    /** Aligned as a pointer is. */
    long newOffer() {
        return ++offers * 4096L;
    }

    Crowd crowd() {
        return Objects.requireNonNull(crowd);
    }

    /** An object that may be copied is only read while it is shared. */
    boolean mayWrite(Ref ref) {
        return ref.object() != 0 || !roles.contains(OptionalRole.DETACH);
    }

    void keep(Ref ref) {
        kept.add(ref);
    }

    void keepWeak(Ref weak) {
        keptWeak.add(weak);
    }

    /** Writes the set-up, and returns each actor's reference. The first strong one is the object's original. */
    private List<Ref> prepare() {
        if (start == Start.NOTHING) {
            return Collections.nCopies(roles.size(), newSlot(Ref.ANY));
        }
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
        if (crowd != null && !roles.contains(LongRole.UP_AND_DOWN)) {
            Script script = new Script(this, List.of());
            script.gather(original, crowd.peak() - Crowd.least(crowd.weak()));
            script.disperse(crowd.peak() - crowd.held());
            setUp.add(new Part(ThreadName.A, script.steps));
        }
        List<Ref> held = new ArrayList<>();
        boolean given = !kept.isEmpty();
        for (Role role : roles) {
            ThreadName maker = origin.makerFor(held.size());
            held.add(
                    switch (role.holds()) {
                        case STRONG ->
                            !given
                                    ? original
                                    : crowd != null
                                            ? inSetUp(ThreadName.A, Script::takeFromTheCrowd)
                                            : inSetUp(maker, script -> script.retain(original));
                        case LIST -> {
                            Ref tail = given ? inSetUp(maker, script -> script.retain(original)) : original;
                            yield inSetUp(maker, script -> script.push(tail));
                        }
                        case WEAK ->
                            crowd != null
                                    ? inSetUp(ThreadName.A, Script::takeFromTheCrowd)
                                    : inSetUp(maker, script -> script.downgrade(original));
                        case LOCAL -> inSetUp(maker, script -> script.local(original));
                        case RELEASED -> inSetUp(maker, script -> retainAndRelease(script, original));
                        case BORROWED_WEAK -> keptWeak.getFirst();
                        case BORROWED, NOTHING -> original;
                    });
            given |= role.holds() == Holds.STRONG || role.holds() == Holds.LIST;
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
        if (crowd != null) {
            return crowd.state();
        }
        if (start != Start.BARE) {
            return start.id;
        }
        if (count(Holds.LIST) > 0) {
            return "tail";
        }
        return count(Holds.STRONG) == 0 ? Start.DEAD : count(Holds.STRONG) == 1 ? "sole" : "shared";
    }

    private long count(Holds holds) {
        return roles.stream().filter(role -> role.holds() == holds).count();
    }
}
