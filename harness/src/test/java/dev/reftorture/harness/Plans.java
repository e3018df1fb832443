package dev.reftorture.harness;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.Witnesses;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Carries out plans for tests. */
public final class Plans {
    public static final Invocation INVOCATION = new Invocation(ThisHost.describe(), "test");

    /** Runs a job in this JVM, which is far quicker than a child for each. */
    private static final Launcher HERE = new Launcher() {
        @Override
        public <R extends Serializable> Ending run(
                Job<R> job, Class<R> type, Supplier<Duration> patience, Consumer<R> results) {
            try {
                job.run(results);
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new AssertionError(e);
            }
            return new Ending.Finished();
        }
    };

    private Plans() {}

    public static Supervisor runHere(Plan plan, Witnesses witnesses) {
        List<Batch> batches = plan.batches().stream()
                .map(batch -> new Batch(batch.runner(), batch.cells(), HERE, batch.schedule(), true, batch.jvm()))
                .toList();
        return run(
                new Plan(plan.invocation(), plan.scenarios(), plan.controls(), plan.cells(), batches, plan.resumed()),
                witnesses);
    }

    public static Supervisor run(Plan plan, Witnesses witnesses) {
        Supervisor supervisor = new Supervisor(plan, witnesses);
        try {
            supervisor.run(Listener.DEAF);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return supervisor;
    }
}
