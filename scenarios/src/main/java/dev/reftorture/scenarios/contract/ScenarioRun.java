package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One run of a scenario: {@link #setUp}, then the actors, each on a thread of its own or in turn, then {@link #finish}.
 * The actors share nothing here but what set-up left.
 */
public final class ScenarioRun<R> {
    private final ContractScenario scenario;
    private final RunObserver observer;
    private final Holdings<R> holdings;
    private final List<Log> logs;

    public ScenarioRun(ContractScenario scenario) {
        this(scenario, RunObserver.NONE);
    }

    public ScenarioRun(ContractScenario scenario, RunObserver observer) {
        this.scenario = scenario;
        this.observer = observer;
        holdings = new Holdings<>(scenario.slots);
        logs = Stream.generate(Log::new).limit(ThreadName.values().length).toList();
    }

    /** Goes on from where the other is, and leaves that as it is. */
    public ScenarioRun(ScenarioRun<R> other, RunObserver observer) {
        this.observer = observer;
        scenario = other.scenario;
        holdings = new Holdings<>(other.holdings);
        logs = new ArrayList<>(other.logs);
        logs.replaceAll(Log::copy);
    }

    /** Whether an outcome says that some actor was told that it is unique. */
    public static boolean wasUnique(String outcome) {
        return outcome.contains(StepRunner.UNIQUE);
    }

    public void setUp(AdapterHost<R> host) {
        List<ContractScenario.Part> parts = scenario.setUp;
        for (int index = 0; index < parts.size(); index++) {
            ThreadName thread = parts.get(index).thread();
            StepRunner<R> runner = runner(thread, host);
            runner.take(parts.get(index).steps());
            if (thread == ThreadName.CREATOR
                    && parts.stream().skip(index + 1L).noneMatch(later -> later.thread() == thread)) {
                runner.end();
            }
        }
    }

    public void act(int actor, AdapterHost<R> host) {
        if (actor < scenario.actors.size() && !log(ThreadName.CREATOR).has(Log.Violated.class)) {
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
                result.add(Optional.ofNullable(holdings.get(derive.result())));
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
        if (found.isEmpty()) {
            FinalCheck check = new FinalCheck(scenario, logs, observer);
            found = check.violation();
            found.ifPresent(violation -> host.violated(violation, check.sentenceFor(violation)));
        }
        return found.map(Violation::id).orElseGet(this::outcome);
    }

    /** Of the first object, after {@link #finish}. */
    public boolean wasDestroyed() {
        return new FinalCheck(scenario, logs, observer).wasDestroyed(0);
    }

    private String outcome() {
        List<String> parts = new ArrayList<>();
        for (ThreadName thread : ThreadName.values()) {
            log(thread).all(Log.Answered.class).forEach(answer -> parts.add(thread + " " + answer.text()));
            log(thread).all(Log.Destroyed.class).forEach(_ -> parts.add(thread + " destroys"));
        }
        return !parts.isEmpty()
                ? String.join(", ", parts)
                : scenario.allows(Leeway.NO_DESTRUCTOR) ? "no answers" : "nobody destroys";
    }

    private Optional<Violation> violation() {
        for (Log log : logs) {
            if (log.has(Log.Violated.class)) {
                return Optional.of(log.all(Log.Violated.class).getFirst().violation());
            }
        }
        return Optional.empty();
    }

    private StepRunner<R> runner(ThreadName thread, AdapterHost<R> host) {
        return new StepRunner<>(scenario, thread, holdings, log(thread), host, observer);
    }

    private Log log(ThreadName thread) {
        return logs.get(thread.number());
    }
}
