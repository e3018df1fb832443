package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario: {@link #setUp}, then the actors, each on a thread of its own or in turn, then {@link #finish}.
 * The actors share nothing here but what set-up left.
 */
public final class ScenarioRun<R> {
    private final ContractScenario scenario;
    private final List<@Nullable R> slots;
    private final List<Log> logs =
            Stream.generate(Log::new).limit(ThreadName.values().length).toList();

    public ScenarioRun(ContractScenario scenario) {
        this.scenario = scenario;
        slots = new ArrayList<@Nullable R>(Collections.nCopies(scenario.slots, null));
    }

    /** Whether an outcome says that some actor was told that it is unique. */
    public static boolean wasUnique(String outcome) {
        return outcome.contains(StepRunner.UNIQUE);
    }

    public void setUp(AdapterHost<R> host) {
        scenario.setUp.forEach(part -> runner(part.thread(), host).take(part.steps()));
        if (scenario.setUp.getFirst().thread() == ThreadName.CREATOR) {
            runner(ThreadName.CREATOR, host).end();
        }
    }

    public void act(int actor, AdapterHost<R> host) {
        if (actor < scenario.actors.size()
                && log(ThreadName.CREATOR).violations().isEmpty()) {
            StepRunner<R> runner = runner(ThreadName.ofActor(actor), host);
            runner.take(scenario.actors.get(actor));
            runner.end();
        }
    }

    /** All that {@link #finish} takes from an actor that has ended, as a value with {@code equals}. */
    public Object resultOf(int actor) {
        List<Object> result = new ArrayList<>(List.of(log(ThreadName.ofActor(actor))));
        for (Step step : scenario.actors.get(actor)) {
            if (step instanceof Step.Derive derive) {
                result.add(Optional.ofNullable(slots.get(derive.result().slot())));
            }
        }
        return result;
    }

    /** Releases what is left, judges the run, and returns its outcome: a {@link Violation}'s id, or what happened. */
    public String finish(AdapterHost<R> host) {
        if (violation().isEmpty()) {
            StepRunner<R> main = runner(ThreadName.MAIN, host);
            if (!scenario.cleanUp.isEmpty()) {
                main.take(scenario.cleanUp);
                main.quiesce();
            }
            main.take(scenario.collection);
            main.quiesce();
            main.learnOfDestructions();
        }
        Optional<Violation> found = violation();
        for (int object = 0; object < scenario.objects && found.isEmpty(); object++) {
            found = judge(object);
            found.ifPresent(violation -> host.violated(violation, violation.sentence()));
        }
        return found.map(Violation::id).orElseGet(this::outcome);
    }

    private Optional<Violation> judge(int object) {
        List<Log.Sighting> destructions = new ArrayList<>();
        int mutations = 0;
        for (ThreadName thread : ThreadName.values()) {
            for (Log.Sighting mutation : log(thread).mutations()) {
                if (mutation.object() == object && !seesEveryUse(mutation, thread.number())) {
                    return Optional.of(Violation.UNIQUE_MISSED_WRITE);
                }
            }
            mutations += log(thread).mutationsOf(object);
            for (Log.Sighting destruction : log(thread).destructions()) {
                if (destruction.object() == object) {
                    destructions.add(destruction);
                }
            }
        }
        if (destructions.isEmpty()) {
            boolean immortal = object == 0 && scenario.start == Start.IMMORTAL;
            return immortal ? Optional.empty() : Optional.of(Violation.NEVER_DESTROYED);
        }
        if (destructions.size() > 1) {
            return Optional.of(Violation.DESTROYED_TWICE);
        }
        List<Long> words = destructions.getFirst().words();
        for (int word = 0; word < words.size(); word++) {
            long written = (long) Log.MUTATION * mutations + logs.get(word).usesOf(object);
            if (words.get(word) != Log.initialWord(object) + written) {
                return Optional.of(Violation.DESTRUCTOR_MISSED_WRITE);
            }
        }
        return Optional.empty();
    }

    /** No other actor had a reference any more, so none used the object afterwards. */
    private boolean seesEveryUse(Log.Sighting mutation, int mutator) {
        for (int word = 0; word < mutation.words().size(); word++) {
            if (word != mutator
                    && mutation.words().get(word) % Log.MUTATION
                            != logs.get(word).usesOf(mutation.object())) {
                return false;
            }
        }
        return true;
    }

    private String outcome() {
        List<String> parts = new ArrayList<>();
        for (ThreadName thread : ThreadName.values()) {
            log(thread).answers().forEach(answer -> parts.add(thread + " " + answer));
            log(thread).destructions().forEach(_ -> parts.add(thread + " destroys"));
        }
        return parts.isEmpty() ? "nobody destroys" : String.join(", ", parts);
    }

    private Optional<Violation> violation() {
        for (Log log : logs) {
            if (!log.violations().isEmpty()) {
                return Optional.of(log.violations().getFirst());
            }
        }
        return Optional.empty();
    }

    private StepRunner<R> runner(ThreadName thread, AdapterHost<R> host) {
        return new StepRunner<>(scenario, thread, slots, log(thread), host);
    }

    private Log log(ThreadName thread) {
        return logs.get(thread.number());
    }
}
