package dev.reftorture.harness.jvm;

import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Checks an adapter under engines of one {@link Family}. A later cell replaces an earlier one, and one that is
 * unfinished says that its scenario has started.
 *
 * @param adapter the class's name
 * @param timeout how long one call of the adapter may take
 * @param stressTime how long jcstress samples each scenario, at least
 */
public record AdapterJob(
        String adapter, List<Engine> engines, List<String> scenarios, Duration timeout, Duration stressTime)
        implements Job<Cell> {

    @Override
    public void run(Consumer<Cell> parent) throws ClassNotFoundException, InterruptedException {
        AdapterClass type = new AdapterClass(Class.forName(adapter, false, AdapterJob.class.getClassLoader()));
        Reporter reporter = new Reporter(type, parent);
        Watchdog watchdog = new Watchdog(type, timeout, reporter::hung);
        Thread.ofPlatform().daemon().start(watchdog);
        for (Engine engine : engines) {
            switch (Family.of(engine)) {
                case EXPLORER -> new ExploredAdapter(type, reporter, watchdog).check(engine, scenarios);
                case JCSTRESS -> new StressedAdapter(type, reporter, watchdog).check(scenarios, stressTime);
                case LINCHECK -> new LincheckedAdapter(type, reporter, watchdog).check(engine, scenarios);
            }
        }
    }
}
