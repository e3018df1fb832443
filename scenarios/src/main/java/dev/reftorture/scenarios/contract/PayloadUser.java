package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.List;

/** One thread's reads and writes of payloads, each of which checks what it finds. */
final class PayloadUser {
    private final ContractScenario scenario;
    private final ThreadName thread;
    private final Log log;
    private final AdapterHost<?> host;
    private final int words;

    PayloadUser(ContractScenario scenario, ThreadName thread, Log log, AdapterHost<?> host) {
        this.scenario = scenario;
        this.thread = thread;
        this.log = log;
        this.host = host;
        words = scenario.actors.size();
    }

    void initialise(Payload payload, int object) {
        for (int word = 0; word < Payload.WORDS; word++) {
            if (payload.read(word) != 0) {
                violated(Violation.NOT_ZEROED, "torture_new returned an object whose payload[" + word + "] is not 0.");
                return;
            }
        }
        claim(payload, object);
    }

    /** Returns the object's number. The main thread has no word of its own, but it is alone by then and only looks. */
    int use(Payload payload, int expected, boolean writes) {
        boolean isMain = thread == ThreadName.MAIN;
        if (scenario.start == Start.UNUSED) {
            announce(payload, expected);
        }
        long value = payload.read(isMain ? 0 : thread.number());
        int object =
                expected != Step.Ref.ANY ? expected : Math.clamp(scenario.objectOf(value), 0, scenario.objects - 1);
        if (!belongsTo(object, value) || isMain || !writes) {
            return object;
        }
        long added = value - scenario.initialWord(object);
        if (added / Log.MUTATION != log.mutationsOf(object)) {
            violated(Violation.FALSELY_UNIQUE);
        } else if (added % Log.MUTATION != log.usesOf(object)) {
            violated(Violation.WRONG_PAYLOAD);
        } else {
            payload.write(thread.number(), value + 1);
            log.add(new Log.Used(object));
        }
        return object;
    }

    void mutate(Payload payload, int object) {
        List<Long> seen = readAll(payload);
        if (seen.stream().allMatch(value -> belongsTo(object, value))) {
            log.add(new Log.Mutated(object, seen));
            for (int word = 0; word < words; word++) {
                payload.write(word, seen.get(word) + Log.MUTATION);
            }
        }
    }

    /** Gives a detached payload the words of a new object. */
    void rename(Payload payload, int from, int to) {
        if (readAll(payload).stream().allMatch(value -> belongsTo(from, value))) {
            claim(payload, to);
        }
    }

    void destroyed(Payload payload) {
        host.note("destructor runs");
        List<Long> seen = readAll(payload);
        long object = scenario.objectOf(seen.getFirst());
        if (scenario.allows(Leeway.NO_DESTRUCTOR)) {
            violated(
                    Violation.NEVER_DESTROYED,
                    "The code calls torture_destroyed here, and not when an object's only reference is released.");
        } else if (seen.contains(Payload.DESTROYED)) {
            violated(Violation.DESTROYED_TWICE);
        } else if (object < 0 || object >= scenario.objects) {
            violated(Violation.WRONG_PAYLOAD, "torture_destroyed was given something other than an intact payload.");
        } else if (scenario.isImmortal((int) object)) {
            violated(Violation.IMMORTAL_DESTROYED);
        } else if (thread != ThreadName.MAIN && scenario.start == Start.HELD && scenario.hasACrowd()) {
            violated(Violation.DESTROYED_EARLY);
        } else {
            log.add(new Log.Destroyed((int) object, seen));
            for (int word = 0; word < words; word++) {
                payload.write(word, Payload.DESTROYED);
            }
        }
    }

    void violated(Violation violation) {
        violated(violation, violation.sentence());
    }

    void violated(Violation violation, String sentence) {
        log.add(new Log.Violated(violation));
        host.violated(violation, sentence);
    }

    private void claim(Payload payload, int object) {
        announce(payload, object);
        for (int word = 0; word < words; word++) {
            payload.write(word, scenario.initialWord(object));
        }
    }

    private void announce(Payload payload, int object) {
        host.created(payload);
        if (scenario.allows(Leeway.NO_DESTRUCTOR)) {
            log.add(new Log.Located(object, payload.address()));
        }
    }

    private boolean belongsTo(int object, long value) {
        if (value == Payload.DESTROYED) {
            violated(Violation.DESTROYED_EARLY);
        } else if (scenario.objectOf(value) != object) {
            boolean wasDetached = scenario.acted.contains(Operation.DETACH)
                    && scenario.objectOf(value) > 0
                    && scenario.objectOf(value) < scenario.objects;
            violated(wasDetached ? Violation.FALSELY_UNIQUE : Violation.WRONG_PAYLOAD);
        }
        return !log.has(Log.Violated.class);
    }

    private List<Long> readAll(Payload payload) {
        List<Long> seen = new ArrayList<>(words);
        for (int word = 0; word < words; word++) {
            seen.add(payload.read(word));
        }
        return seen;
    }
}
