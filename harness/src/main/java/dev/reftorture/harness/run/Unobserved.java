package dev.reftorture.harness.run;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Status;

/** Says in plain words why a control did not show. */
final class Unobserved {
    private Unobserved() {}

    static Cell explain(Planned planned, Cell cell, Host host) {
        if (cell.status() == Status.ESCAPED) {
            return cell.toBuilder()
                    .reason("This engine must catch this control, and did not.")
                    .build();
        }
        return cell.status() == Status.NOT_OBSERVED && planned instanceof PlannedCell runtime
                ? cell.toBuilder().reason(reason(runtime, host)).build()
                : cell;
    }

    static String underStress(Host host) {
        if (host.emulated()) {
            return "An emulator shows nothing about ordering.";
        }
        return host.arch().equals(ThisHost.X86_64)
                ? "Stress on x86 cannot catch a missing release or acquire: the instructions are the same."
                : "Real cores rarely show a missing release or acquire, so stress need not catch one.";
    }

    private static String reason(PlannedCell planned, Host host) {

        return planned.engine().isStress()
                ? underStress(host)
                : "Under this model no execution of this scenario goes wrong for the weaker order.";
    }
}
