package dev.reftorture.scenarios.contract;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The scenario and the code that {@link TwoActors} and {@link ThreeActors} run. jcstress makes its states with no
 * arguments, so they find both here.
 *
 * @param adapters given what to call for {@code torture_destroyed}, the adapter for the calling thread
 */
public record StressedCode<R>(ContractScenario scenario, Function<Consumer<Payload>, Adapter<R>> adapters)
        implements AdapterHost<R> {
    private static volatile @Nullable StressedCode<?> current;

    /** Returns the jcstress class that now runs this. */
    public Class<?> select() {
        current = this;
        SharedCollector.forgetAll();
        return scenario.actors.size() > 2 ? ThreeActors.class : TwoActors.class;
    }

    @Override
    public Adapter<R> adapterFor(ThreadName thread, Consumer<Payload> destroyed) {
        return adapters.apply(destroyed);
    }

    @Override
    public void violated(Violation violation, String sentence) {
        // The outcome names it.
    }

    static Sample<?> newSample() {
        return Objects.requireNonNull(current, "Select a scenario first.").sample();
    }

    private Sample<R> sample() {
        ScenarioRun<R> run = new ScenarioRun<>(scenario);
        if (scenario.collection.isEmpty()) {
            run.setUp(this);
            return new Sample<>(scenario, run, this);
        }
        SharedCollector<R> host = new SharedCollector<>(adapters);
        synchronized (SharedCollector.ALONE) {
            run.setUp(host);
        }
        return new Sample<>(scenario, run, host);
    }

    record Sample<R>(ContractScenario scenario, ScenarioRun<R> run, AdapterHost<R> host) {
        void act(int actor) {
            run.act(actor, host);
            if (scenario.mechanism() == Mechanism.LOCAL_REFERENCES) {
                // A violation ends an actor's steps early, and its thread must not keep local references for ever.
                host.adapterFor(ThreadName.ofActor(actor), _ -> {}).call(Operation.SAFE_POINT, null, null);
            }
        }

        String finish() {
            if (host instanceof SharedCollector) {
                synchronized (SharedCollector.ALONE) {
                    return run.finish(host);
                }
            }
            return run.finish(host);
        }
    }
}
