package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Expect;
import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one thread's steps, and works out from what the thread holds which answers the contract demands. */
final class Script {
    final List<Step> steps = new ArrayList<>();

    private final ScriptBuilder builder;

    /** The strong references that are sure to be alive at this point, whoever holds them. */
    private final Set<Ref> alive = new HashSet<>();

    Script(ScriptBuilder builder, List<Ref> alive) {
        this.builder = builder;
        this.alive.addAll(alive);
    }

    Ref create() {
        Ref ref = builder.newObject();
        steps.add(new Step.Create(ref));
        alive.add(ref);
        return ref;
    }

    Ref retain(Ref ref) {
        Ref result = derive(Operation.RETAIN, ref, Expect.YES);
        alive.add(result);
        return result;
    }

    Ref downgrade(Ref ref) {
        return derive(Operation.DOWNGRADE, ref, Expect.YES);
    }

    Ref upgrade(Ref weak) {
        boolean certain = hasOtherThan(weak);
        Ref result = derive(Operation.UPGRADE, weak, certain ? Expect.YES : Expect.EITHER);
        if (certain) {
            alive.add(result);
        }
        return result;
    }

    Ref tryRetain(Ref ref) {
        boolean held = alive.contains(ref) || hasOtherThan(ref);
        return tryRetain(ref, held ? Expect.YES : builder.actorsCanShare() ? Expect.EITHER : Expect.NO);
    }

    Ref tryRetain(Ref ref, Expect succeeds) {
        Ref result = derive(Operation.TRY_RETAIN, ref, succeeds);
        if (succeeds == Expect.YES) {
            alive.add(result);
        }
        return result;
    }

    /** An access directly before each release shows a destructor that comes too early, or that is not ordered. */
    void useAndRelease(Ref ref) {
        use(ref);
        release(ref);
    }

    void use(Ref ref) {
        steps.add(new Step.Use(ref, builder.mayWrite(ref)));
    }

    void release(Ref ref) {
        steps.add(new Step.Apply(Operation.RELEASE, ref));
        alive.remove(ref);
    }

    void releaseWeak(Ref weak) {
        steps.add(new Step.Apply(Operation.RELEASE_WEAK, weak));
    }

    void makeImmortal(Ref ref) {
        steps.add(new Step.Apply(Operation.MAKE_IMMORTAL, ref));
    }

    void mutateIfUnique(Ref ref) {
        boolean isNew = !steps.isEmpty() && steps.getLast().equals(new Step.Create(ref));
        steps.add(new Step.MutateIfUnique(ref, isNew ? Expect.YES : hasOtherThan(ref) ? Expect.NO : Expect.EITHER));
    }

    void leaveToMain(Ref ref) {
        builder.keep(ref);
    }

    void leaveWeakToMain(Ref weak) {
        builder.keepWeak(weak);
    }

    /** Consumes the target. */
    void link(Ref ref, Ref target) {
        steps.add(new Step.Give(Operation.LINK, ref, target));
        builder.links.put(ref.object(), target.object());
    }

    /** Nothing may follow this link afterwards, but for the check here. */
    void unlink(Ref ref) {
        steps.add(new Step.Give(Operation.LINK, ref, null));
        derive(Operation.FOLLOW, ref, Expect.NO);
    }

    Ref follow(Ref ref) {
        Ref target = builder.newSlot(Objects.requireNonNull(builder.links.get(ref.object())));
        steps.add(new Step.Derive(Operation.FOLLOW, ref, target, Expect.YES));
        return target;
    }

    /** Gives up a list's head for its tail. */
    Ref pop(Ref head) {
        Ref tail = follow(head);
        useAndRelease(head);
        return tail;
    }

    /** Consumes the tail, and returns the new head. */
    Ref push(Ref tail) {
        Ref head = create();
        link(head, tail);
        return head;
    }

    /** Gives up a counted reference for a local one. */
    Ref tradeForLocal(Ref ref) {
        Ref local = local(ref);
        release(ref);
        return local;
    }

    Ref local(Ref ref) {
        return derive(Operation.LOCAL, ref, Expect.YES);
    }

    void safePoint() {
        steps.add(new Step.Call(Operation.SAFE_POINT));
    }

    /** Where the code has no collector this asks for one, which rules the scenario out. */
    void collect() {
        List<Step> calls = collection(builder.offered);
        steps.addAll(calls.isEmpty() ? List.of(new Step.Call(Operation.COLLECT)) : calls);
    }

    static List<Step> collection(Set<Operation> offered) {
        return Stream.of(Operation.COLLECT, Operation.COLLECT_CYCLES)
                .filter(offered::contains)
                .<Step>map(Step.Call::new)
                .toList();
    }

    void armFinalizer(Ref ref) {
        builder.haven = derive(Operation.ARM_FINALIZER, ref, Expect.YES);
    }

    /** At most one actor may try. */
    void tryHaven() {
        builder.taken = derive(Operation.TAKE_RESURRECTED, Objects.requireNonNull(builder.haven), Expect.EITHER);
        useAndRelease(builder.taken);
    }

    /** Once all references are gone, the object must be in the haven unless an actor took it. */
    void emptyHaven(Ref haven) {
        steps.addAll(collection(builder.offered));
        Ref last = builder.newSlot(haven.object());
        Step take = new Step.Derive(Operation.TAKE_RESURRECTED, haven, last, Expect.YES);
        steps.add(builder.taken == null ? take : new Step.Unless(builder.taken, take));
        useAndRelease(last);
    }

    /** Consumes the target. */
    void makeSlot(@Nullable Ref target) {
        builder.slot = builder.newSlot(Ref.ANY);
        builder.firstInSlot = target;
        steps.add(new Step.MakeSlot(builder.slot, target));
    }

    /** Returns a reference that has been used. */
    Ref load() {
        Ref result = builder.newSlot(Ref.ANY);
        steps.add(new Step.Load(Objects.requireNonNull(builder.slot), result));
        return result;
    }

    void store(@Nullable Ref target) {
        steps.add(new Step.Give(Operation.SLOT_STORE, Objects.requireNonNull(builder.slot), target));
        alive.remove(target);
    }

    void freeSlot(Ref slot) {
        steps.add(new Step.Apply(Operation.SLOT_FREE, slot));
    }

    void tryOwnSlot(Ref target) {
        Ref slot = builder.newSlot(target.object());
        steps.add(new Step.MakeSlot(slot, target));
        useAndRelease(derive(Operation.SLOT_LOAD, slot, Expect.YES));
        freeSlot(slot);
    }

    void offer(Ref ref) {
        steps.add(new Step.Offer(ref, builder.newOffer()));
    }

    void offerNothing(Ref ref) {
        steps.add(new Step.Offer(ref, 0));
    }

    void useAndReleaseLast(Ref ref) {
        use(ref);
        steps.add(new Step.ReleaseLast(ref, hasOtherThan(ref) ? Expect.NO : Expect.EITHER));
        alive.remove(ref);
    }

    void immortalize(Ref ref) {
        steps.add(new Step.Apply(Operation.IMMORTALIZE, ref));
    }

    Ref detach(Ref ref) {
        Ref result = builder.newObject();
        steps.add(new Step.Detach(ref, result));
        alive.remove(ref);
        return result;
    }

    void gather(Ref ref, int count) {
        steps.add(new Step.Gather(builder.crowd().up(), ref, count));
    }

    void disperse(int count) {
        steps.add(new Step.Disperse(builder.crowd().down(), count));
    }

    Ref takeFromTheCrowd() {
        Ref result = builder.newSlot(0);
        steps.add(new Step.Take(builder.crowd().up(), result));
        return result;
    }

    void goUpAndDown(Ref ref) {
        gather(ref, builder.crowd().peak() - Crowd.least(builder.crowd().weak()));
        disperse(Integer.MAX_VALUE);
        use(ref);
    }

    boolean offers(Operation operation) {
        return builder.offered.contains(operation);
    }

    private Ref derive(Operation operation, Ref ref, Expect succeeds) {
        Ref result = builder.newSlot(ref.object());
        steps.add(new Step.Derive(operation, ref, result, succeeds));
        return result;
    }

    private boolean hasOtherThan(Ref ref) {
        return alive.stream().anyMatch(other -> other.object() == ref.object() && !other.equals(ref));
    }
}
