package dev.reftorture.harness.run;

import dev.reftorture.harness.aarch64.ArmTools;
import dev.reftorture.harness.host.Programs;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Host;
import dev.reftorture.scenarios.ScenarioClass;
import java.util.Optional;

/** What a cell needs of its host. */
public final class Requirements {
    private Requirements() {}

    /** Why this host cannot run the cell, if it cannot. */
    public static Optional<String> unmet(PlannedCell cell, Host host) {
        int actors = cell.scenario().actors().size();
        if (cell.engine().isStress() && actors > host.cpus()) {
            return Optional.of(
                    "Stress needs a CPU for each of " + actors + " actors, and this host has " + host.cpus() + ".");
        }
        ScenarioClass.Foreign foreign = cell.scenario().foreign();
        if (cell.engine().model().isPresent() && foreign != null && foreign.unexplorable() != null) {
            return Optional.of(foreign.unexplorable());
        }
        if (cell.subject() == SubjectName.C && cell.engine() == Engine.ARMV8) {
            return ArmTools.missing(false);
        }
        if (cell.subject() == SubjectName.C
                && !Programs.isInstalled(Toolchain.fromEnvironment().cc())) {
            return Optional.of("The explorer compiles subject c, and found no C compiler: sudo apt-get install gcc");
        }
        return Optional.empty();
    }
}
