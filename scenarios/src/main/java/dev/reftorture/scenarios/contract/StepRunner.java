package dev.reftorture.scenarios.contract;

import static java.util.Objects.requireNonNull;

import dev.reftorture.scenarios.contract.Step.Expect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one thread's steps, and checks what that thread can tell by itself. */
final class StepRunner<R> {
    static final String UNIQUE = "is unique";

    private final ContractScenario scenario;
    private final ThreadName thread;
    private final List<@Nullable R> slots;
    private final Log log;
    private final AdapterHost<R> host;
    private final Adapter<R> adapter;
    private final int words;

    StepRunner(ContractScenario scenario, ThreadName thread, List<@Nullable R> slots, Log log, AdapterHost<R> host) {
        this.scenario = scenario;
        this.thread = thread;
        this.slots = slots;
        this.log = log;
        this.host = host;
        words = scenario.actors.size();
        adapter = host.adapterFor(thread, this::destroyed);
    }

    void take(List<Step> steps) {
        for (int index = 0; index < steps.size() && log.violations().isEmpty(); index++) {
            take(steps.get(index));
        }
    }

    /** Takes in what a collector destroyed on this run's behalf. */
    void learnOfDestructions() {
        host.destroyedElsewhere().forEach(this::destroyed);
    }

    void quiesce() {
        if (log.violations().isEmpty()) {
            adapter.quiesce();
        }
    }

    void end() {
        quiesce();
        if (log.violations().isEmpty()) {
            adapter.endThread();
        }
    }

    private void take(Step step) {
        switch (step) {
            case Step.Create(Step.Ref ref) -> create(ref);
            case Step.Call(Operation operation) -> call(operation, null);
            case Step.Unless(Step.Ref given, Step otherwise) -> {
                if (slots.get(given.slot()) == null) {
                    take(otherwise);
                }
            }
            case Step.OnRef onRef -> {
                R reference = slots.get(onRef.ref().slot());
                if (reference != null) {
                    take(onRef, reference);
                }
            }
        }
    }

    private void take(Step.OnRef step, R reference) {
        switch (step) {
            case Step.Apply(Operation operation, var _) -> call(operation, reference);
            case Step.Derive derive -> derive(derive, reference);
            case Step.Link(var _, Step.Ref target) ->
                adapter.link(reference, target == null ? null : slots.get(target.slot()));
            case Step.Use(Step.Ref ref) -> use(adapter.payload(reference), ref.object());
            case Step.MutateIfUnique(Step.Ref ref, Expect unique) -> mutateIfUnique(reference, ref.object(), unique);
        }
    }

    /** Returns the reference that the function gives, if it gives one. */
    private @Nullable R call(Operation operation, @Nullable R reference) {
        return switch (operation) {
            case RETAIN -> adapter.retain(requireNonNull(reference));
            case DOWNGRADE -> adapter.downgrade(requireNonNull(reference));
            case UPGRADE -> adapter.upgrade(requireNonNull(reference));
            case TRY_RETAIN -> adapter.tryRetain(requireNonNull(reference));
            case FOLLOW -> adapter.follow(requireNonNull(reference));
            case LOCAL -> adapter.local(requireNonNull(reference));
            case ARM_FINALIZER -> adapter.armFinalizer(requireNonNull(reference));
            case TAKE_RESURRECTED -> adapter.takeResurrected(requireNonNull(reference));
            case RELEASE -> {
                adapter.release(requireNonNull(reference));
                yield null;
            }
            case RELEASE_WEAK -> {
                adapter.releaseWeak(requireNonNull(reference));
                yield null;
            }
            case MAKE_IMMORTAL -> {
                adapter.makeImmortal(requireNonNull(reference));
                yield null;
            }
            case COLLECT -> {
                adapter.collect();
                yield null;
            }
            case COLLECT_CYCLES -> {
                adapter.collectCycles();
                yield null;
            }
            case SAFE_POINT -> {
                adapter.safePoint();
                yield null;
            }
            case NEW, PAYLOAD, IS_UNIQUE, LINK, QUIESCE ->
                throw new IllegalArgumentException(operation + " has a step of its own.");
        };
    }

    private void create(Step.Ref ref) {
        R reference = adapter.create();
        if (reference == null) {
            violated(Violation.NULL_REFERENCE, "torture_new returned null.");
            return;
        }
        slots.set(ref.slot(), reference);
        Payload payload = adapter.payload(reference);
        host.created(payload);
        for (int word = 0; word < Payload.WORDS; word++) {
            if (payload.read(word) != 0) {
                violated(Violation.NOT_ZEROED, "torture_new returned an object whose payload[" + word + "] is not 0.");
                return;
            }
        }
        for (int word = 0; word < words; word++) {
            payload.write(word, Log.initialWord(ref.object()));
        }
    }

    private void derive(Step.Derive step, R reference) {
        R result = call(step.operation(), reference);
        slots.set(step.result().slot(), result);
        if (step.operation() == Operation.UPGRADE) {
            answer(result == null ? "fails to upgrade" : "upgrades");
            if (result == null && step.succeeds() == Expect.YES) {
                violated(Violation.UPGRADE_FAILED);
            }
        } else if (step.operation() == Operation.TRY_RETAIN) {
            answer(result == null ? "fails to retain" : "retains");
            if (step.succeeds() == (result == null ? Expect.YES : Expect.NO)) {
                violated(result == null ? Violation.TRY_RETAIN_FAILED : Violation.RETAINED_DEAD);
            }
        } else if (step.operation() == Operation.TAKE_RESURRECTED) {
            answer(result == null ? "finds the haven empty" : "takes the resurrected object");
            if (result == null && step.succeeds() == Expect.YES) {
                violated(Violation.NOT_RESURRECTED);
            }
        } else if (step.operation() == Operation.FOLLOW) {
            if ((result != null) != (step.succeeds() == Expect.YES)) {
                violated(Violation.WRONG_LINK);
            }
        } else if (result == null) {
            violated(Violation.NULL_REFERENCE, step.operation().function() + " returned null.");
        }
    }

    /** The main thread has no word of its own, but it is alone by then and only looks. */
    private void use(Payload payload, int object) {
        boolean looking = thread == ThreadName.MAIN;
        long value = payload.read(looking ? 0 : thread.number());
        if (!belongsTo(object, value) || looking) {
            return;
        }
        long added = value - Log.initialWord(object);
        if (added / Log.MUTATION != log.mutationsOf(object)) {
            violated(Violation.FALSELY_UNIQUE);
        } else if (added % Log.MUTATION != log.usesOf(object)) {
            violated(Violation.WRONG_PAYLOAD);
        } else {
            payload.write(thread.number(), value + 1);
            log.uses().add(object);
        }
    }

    private void mutateIfUnique(R reference, int object, Expect expected) {
        boolean unique = adapter.isUnique(reference);
        answer(unique ? UNIQUE : "is not unique");
        if (expected == (unique ? Expect.NO : Expect.YES)) {
            violated(unique ? Violation.FALSELY_UNIQUE : Violation.NEW_NOT_UNIQUE);
        } else if (unique) {
            Payload payload = adapter.payload(reference);
            List<Long> seen = readAll(payload);
            if (seen.stream().allMatch(value -> belongsTo(object, value))) {
                log.mutations().add(new Log.Sighting(object, seen));
                for (int word = 0; word < words; word++) {
                    payload.write(word, seen.get(word) + Log.MUTATION);
                }
            }
        }
    }

    private void destroyed(Payload payload) {
        host.note("destructor runs");
        List<Long> seen = readAll(payload);
        long object = Log.objectOf(seen.getFirst());
        if (seen.contains(Payload.DESTROYED)) {
            violated(Violation.DESTROYED_TWICE);
        } else if (object < 0 || object >= scenario.objects) {
            violated(Violation.WRONG_PAYLOAD, "torture_destroyed was given something other than an intact payload.");
        } else if (object == 0 && scenario.start == Start.IMMORTAL) {
            violated(Violation.IMMORTAL_DESTROYED);
        } else {
            log.destructions().add(new Log.Sighting((int) object, seen));
            for (int word = 0; word < words; word++) {
                payload.write(word, Payload.DESTROYED);
            }
        }
    }

    private boolean belongsTo(int object, long value) {
        if (value == Payload.DESTROYED) {
            violated(Violation.DESTROYED_EARLY);
        } else if (Log.objectOf(value) != object) {
            violated(Violation.WRONG_PAYLOAD);
        }
        return log.violations().isEmpty();
    }

    private List<Long> readAll(Payload payload) {
        List<Long> seen = new ArrayList<>(words);
        for (int word = 0; word < words; word++) {
            seen.add(payload.read(word));
        }
        return seen;
    }

    private void answer(String text) {
        log.answers().add(text);
        host.note(text);
    }

    private void violated(Violation violation) {
        violated(violation, violation.sentence());
    }

    private void violated(Violation violation, String sentence) {
        log.violations().add(violation);
        host.violated(violation, sentence);
    }
}
