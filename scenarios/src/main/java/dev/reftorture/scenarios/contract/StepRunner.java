package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Expect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one thread's steps, and checks what that thread can tell by itself. */
final class StepRunner<R> {
    static final String UNIQUE = "is unique";

    private final ContractScenario scenario;
    private final ThreadName thread;
    private final Holdings<R> holdings;
    private final Log log;
    private final AdapterHost<R> host;
    private final RunObserver observer;
    private final PayloadUser user;
    private final Adapter<R> adapter;
    private @Nullable SlotView slot;

    StepRunner(
            ContractScenario scenario,
            ThreadName thread,
            Holdings<R> holdings,
            Log log,
            AdapterHost<R> host,
            RunObserver observer) {
        this.scenario = scenario;
        this.thread = thread;
        this.holdings = holdings;
        this.log = log;
        this.host = host;
        this.observer = observer;
        user = new PayloadUser(scenario, thread, log, host);
        adapter = host.adapterFor(thread, user::destroyed);
    }

    void take(List<Step> steps) {
        for (int index = 0; index < steps.size() && isSound(); index++) {
            take(steps.get(index));
        }
    }

    /** Takes in what a collector destroyed on this run's behalf. */
    void learnOfDestructions() {
        host.destroyedElsewhere().forEach(user::destroyed);
    }

    void quiesce() {
        if (isSound()) {
            call(Operation.QUIESCE, null);
        }
    }

    void end() {
        quiesce();
        if (isSound()) {
            adapter.endThread();
        }
    }

    private boolean isSound() {
        return !log.has(Log.Violated.class);
    }

    private void take(Step step) {
        switch (step) {
            case Step.Create(Step.Ref ref) -> create(ref);
            case Step.Call(Operation operation) -> call(operation, null);
            case Step.MakeSlot(Step.Ref made, Step.Ref target) ->
                holdings.set(made, required(Operation.SLOT_NEW, holdings.get(target)));
            case Step.Disperse(Operation operation, int count) -> disperse(operation, count);
            case Step.Take(var _, Step.Ref result) -> holdings.set(result, holdings.pop());
            case Step.Unless(Step.Ref given, Step otherwise) -> {
                if (holdings.get(given) == null) {
                    take(otherwise);
                }
            }
            case Step.OnRef onRef -> {
                R reference = holdings.get(onRef.ref());
                if (reference != null) {
                    take(onRef, reference);
                }
            }
        }
    }

    private void take(Step.OnRef step, R reference) {
        switch (step) {
            case Step.Apply apply -> apply(apply, reference);
            case Step.Derive derive -> derive(derive, reference);
            case Step.Give give -> give(give, reference);
            case Step.Use(Step.Ref ref, boolean writes) -> user.use(payload(reference), ref.object(), writes);
            case Step.MutateIfUnique(Step.Ref ref, Expect unique) -> mutateIfUnique(reference, ref.object(), unique);
            case Step.Load load -> load(load, reference);
            case Step.Offer(var _, long value) -> offer(reference, value);
            case Step.ReleaseLast release -> releaseLast(release, reference);
            case Step.Detach detach -> detach(detach, reference);
            case Step.Gather gather -> gather(gather, reference);
        }
    }

    private @Nullable R call(Operation operation, @Nullable R reference) {
        observer.calling(operation);
        return adapter.call(operation, reference, null);
    }

    /** A count at its limit may refuse. */
    private @Nullable R required(Operation operation, @Nullable R reference) {
        R result = call(operation, reference);
        if (result == null && !(operation.countsUp() && scenario.allows(Leeway.STOPS))) {
            user.violated(Violation.NULL_REFERENCE, operation.function() + " returned null.");
        }
        return result;
    }

    private Payload payload(R reference) {
        observer.calling(Operation.PAYLOAD);
        return adapter.payload(reference);
    }

    private boolean ask(Operation operation, R reference) {
        observer.calling(operation);
        return adapter.ask(operation, reference);
    }

    private void create(Step.Ref ref) {
        R reference = required(Operation.NEW, null);
        holdings.set(ref, reference);
        if (reference != null && scenario.start != Start.UNUSED) {
            user.initialise(payload(reference), ref.object());
        }
    }

    private void apply(Step.Apply step, R reference) {
        call(step.operation(), reference);
        if (step.operation() == Operation.RELEASE
                && scenario.acted.contains(Operation.RELEASE_LAST)
                && hasJustDestroyed()) {
            log.add(new Log.WasLast(step.ref().object()));
        }
    }

    private boolean hasJustDestroyed() {
        return !log.entries().isEmpty() && log.entries().getLast() instanceof Log.Destroyed;
    }

    private void derive(Step.Derive step, R reference) {
        Operation operation = step.operation();
        boolean mayBeNull = operation == Operation.UPGRADE
                || operation == Operation.TRY_RETAIN
                || operation == Operation.TAKE_RESURRECTED
                || operation == Operation.FOLLOW;
        R result = mayBeNull ? call(operation, reference) : required(operation, reference);
        holdings.set(step.result(), result);
        boolean wrong = step.succeeds() == (result == null ? Expect.YES : Expect.NO);
        switch (operation) {
            case UPGRADE ->
                answer(
                        result == null ? "fails to upgrade" : "upgrades",
                        wrong && !scenario.allows(Leeway.STOPS),
                        Violation.UPGRADE_FAILED);
            case TRY_RETAIN ->
                answer(
                        result == null ? "fails to retain" : "retains",
                        wrong,
                        result == null ? Violation.TRY_RETAIN_FAILED : Violation.RETAINED_DEAD);
            case TAKE_RESURRECTED ->
                answer(
                        result == null ? "finds the haven empty" : "takes the resurrected object",
                        wrong,
                        Violation.NOT_RESURRECTED);
            case FOLLOW -> {
                if (wrong) {
                    user.violated(Violation.WRONG_LINK);
                }
            }
            default -> {}
        }
    }

    private void give(Step.Give step, R holder) {
        if (step.operation() == Operation.SLOT_STORE) {
            slot().stored(step.target() == null ? Step.Ref.ANY : step.target().object());
        }
        observer.calling(step.operation());
        adapter.call(step.operation(), holder, holdings.get(step.target()));
    }

    private void load(Step.Load step, R from) {
        R result = call(Operation.SLOT_LOAD, from);
        holdings.set(step.result(), result);
        int object = result == null ? Step.Ref.ANY : user.use(payload(result), Step.Ref.ANY, true);
        if (isSound()) {
            answer(
                    result == null ? "loads null" : "loads object " + (object + 1),
                    !slot().loaded(object),
                    Violation.WRONG_IN_SLOT);
        }
    }

    private SlotView slot() {
        if (slot == null) {
            slot = new SlotView(scenario, thread);
        }
        return slot;
    }

    private void offer(R reference, long value) {
        observer.calling(Operation.SET_ONCE);
        long found = adapter.setOnce(reference, value);
        boolean mustHoldOne = value != 0 || thread == ThreadName.MAIN || log.has(Log.Found.class);
        if (found != 0) {
            log.add(new Log.Found(found));
        }
        answer(
                found == 0 ? "finds nothing" : found == value ? "wins" : "finds an offer",
                found == 0 && mustHoldOne,
                Violation.OFFER_LOST);
    }

    private void releaseLast(Step.ReleaseLast step, R reference) {
        boolean last = ask(Operation.RELEASE_LAST, reference);
        boolean wrong = last ? step.last() == Expect.NO : hasJustDestroyed();
        if (last) {
            log.add(new Log.WasLast(step.ref().object()));
        }
        answer(last ? "is last" : "is not last", wrong, last ? Violation.FALSELY_LAST : Violation.NOBODY_LAST);
    }

    private void detach(Step.Detach step, R reference) {
        Payload before = payload(reference);
        R result = required(Operation.DETACH, reference);
        holdings.set(step.result(), result);
        if (result != null && isSound()) {
            Payload after = payload(result);
            // Weak references may be left behind with the old place, from which the value moves with no destructor.
            if (after.equals(before) || scenario.acted.contains(Operation.UPGRADE)) {
                log.add(new Log.Renamed(step.ref().object()));
            }
            answer(after.equals(before) ? "keeps its object" : "copies");
            user.rename(after, step.ref().object(), step.result().object());
        }
    }

    private void gather(Step.Gather step, R reference) {
        for (int made = 0; made < step.count() && isSound(); made++) {
            R another = required(step.operation(), reference);
            if (another == null) {
                return;
            }
            holdings.push(another);
        }
    }

    private void disperse(Operation operation, int count) {
        for (int left = count; left > 0 && isSound(); left--) {
            R reference = holdings.pop();
            if (reference == null) {
                return;
            }
            call(operation, reference);
            if (hasJustDestroyed()) {
                user.violated(Violation.DESTROYED_EARLY);
            }
        }
    }

    private void mutateIfUnique(R reference, int object, Expect expected) {
        boolean unique = ask(Operation.IS_UNIQUE, reference);
        answer(
                unique ? UNIQUE : "is not unique",
                expected == (unique ? Expect.NO : Expect.YES),
                unique ? Violation.FALSELY_UNIQUE : Violation.NEW_NOT_UNIQUE);
        if (unique && isSound()) {
            user.mutate(payload(reference), object);
        }
    }

    private void answer(String text) {
        log.add(new Log.Answered(text));
        host.note(text);
    }

    private void answer(String text, boolean wrong, Violation violation) {
        answer(text);
        if (wrong) {
            user.violated(violation);
        }
    }
}
