package dev.reftorture.harness.run;

import dev.reftorture.harness.aarch64.ArmTools;
import dev.reftorture.harness.host.Programs;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Host;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.Optional;

/** What a cell needs of its host. */
public final class Requirements {
    private Requirements() {}

    /** Why this host cannot run the cell, if it cannot. */
    public static Optional<String> unmet(Planned cell, Host host) {
        int actors = cell.actors();
        if (cell.engine().isStress() && actors > host.cpus()) {
            return Optional.of(
                    "Stress needs a CPU for each of " + actors + " actors, and this host has " + host.cpus() + ".");
        }
        ScenarioClass.Foreign foreign =
                cell instanceof PlannedCell runtime ? runtime.scenario().foreign() : null;
        if (cell.engine().model().isPresent() && foreign != null && foreign.unexplorable() != null) {
            return Optional.of(foreign.unexplorable());
        }
        boolean compiles = !(cell instanceof PlannedCell runtime) || runtime.subject() == SubjectName.C;
        if (compiles && cell.engine() == Engine.ARMV8) {
            return ArmTools.missing(false);
        }
        if (compiles && !Programs.isInstalled(Toolchain.fromEnvironment().cc())) {
            return Optional.of(
                    "This subject is compiled where it runs, and there is no C compiler: sudo apt-get install gcc");
        }
        return Optional.empty();
    }
}
