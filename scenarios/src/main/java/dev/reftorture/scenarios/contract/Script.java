package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Expect;
import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes one thread's steps, and works out from what the thread holds which answers the contract demands. */
final class Script {
    final List<Step> steps = new ArrayList<>();

    private final Cast cast;

    /** The strong references that are sure to be alive at this point, whoever holds them. */
    private final Set<Ref> alive = new HashSet<>();

    Script(Cast cast, List<Ref> alive) {
        this.cast = cast;
        this.alive.addAll(alive);
    }

    Ref create() {
        Ref ref = cast.newObject();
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

    /** An access directly before each release shows a destructor that comes too early, or that is not ordered. */
    void useAndRelease(Ref ref) {
        use(ref);
        release(ref);
    }

    void use(Ref ref) {
        steps.add(new Step.Use(ref));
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
        cast.keep(ref);
    }

    void leaveWeakToMain(Ref weak) {
        cast.keepWeak(weak);
    }

    boolean offers(Operation operation) {
        return cast.offered.contains(operation);
    }

    private Ref derive(Operation operation, Ref ref, Expect succeeds) {
        Ref result = cast.newSlot(ref.object());
        steps.add(new Step.Derive(operation, ref, result, succeeds));
        return result;
    }

    private boolean hasOtherThan(Ref ref) {
        return alive.stream().anyMatch(other -> other.object() == ref.object() && !other.equals(ref));
    }
}
