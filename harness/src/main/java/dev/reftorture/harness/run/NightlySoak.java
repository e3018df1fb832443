package dev.reftorture.harness.run;

import dev.reftorture.harness.soak.Soak;
import dev.reftorture.harness.soak.SoakDescriptions;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The soak that a nightly run starts with, on other programs each night. */
public final class NightlySoak {
    private static final int SHARE_OF_BUDGET = 4;

    private final long seed = ThreadLocalRandom.current().nextLong(1_000_000_000);
    private final Soak soak;
    private final Duration time;

    public NightlySoak(Host host, @Nullable Duration budget, Path out) {
        this.soak = new Soak(Soak.plan(List.of()), host, seed, out);
        this.time = (budget == null ? Budget.NIGHTLY_DEFAULT : budget).dividedBy(SHARE_OF_BUDGET);
    }

    static boolean owns(Cell cell) {
        return cell.scenario().startsWith("soak/");
    }

    void run(Soak.Observer observer) throws InterruptedException {
        soak.run(time, observer);
    }

    long seed() {
        return seed;
    }

    List<Cell> cells() {
        return soak.cells();
    }

    List<Scenario> scenarios() {
        return SoakDescriptions.scenarios(cells());
    }

    List<Control> controls() {
        return SoakDescriptions.controls(cells());
    }
}
