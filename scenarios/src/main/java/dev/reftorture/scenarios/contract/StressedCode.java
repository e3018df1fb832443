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
        implements Stage<R> {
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
        Performance<R> performance = new Performance<>(scenario);
        if (scenario.collection.isEmpty()) {
            performance.setUp(this);
            return new Sample<>(scenario, performance, this);
        }
        SharedCollector<R> stage = new SharedCollector<>(adapters);
        synchronized (SharedCollector.ALONE) {
            performance.setUp(stage);
        }
        return new Sample<>(scenario, performance, stage);
    }

    record Sample<R>(ContractScenario scenario, Performance<R> performance, Stage<R> stage) {
        void act(int actor) {
            performance.act(actor, stage);
            if (scenario.mechanism() == Mechanism.LOCAL_REFERENCES) {
                // A violation ends an actor's steps early, and its thread must not keep local references for ever.
                stage.adapterFor(ThreadName.ofActor(actor), _ -> {}).safePoint();
            }
        }

        String finish() {
            if (stage instanceof SharedCollector) {
                synchronized (SharedCollector.ALONE) {
                    return performance.finish(stage);
                }
            }
            return performance.finish(stage);
        }
    }
}
