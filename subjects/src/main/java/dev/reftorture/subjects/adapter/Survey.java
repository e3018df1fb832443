package dev.reftorture.subjects.adapter;

import dev.reftorture.explorer.sequential.StandaloneMachine;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Crowd;
import dev.reftorture.scenarios.contract.Leeway;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Repetition;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs an adapter on one thread, to learn which scenarios are worth a search. It judges nothing. */
public final class Survey {
    private final Set<Operation> offered;
    private final Function<ContractScenario, ContractProgram> programs;
    private @Nullable Set<Leeway> always;

    public Survey(Set<Operation> offered, Function<ContractScenario, ContractProgram> programs) {
        this.offered = offered;
        this.programs = programs;
    }

    /** What every scenario must allow. */
    public Set<Leeway> leeway() {
        if (always == null) {
            Set<Leeway> none = Set.of(Leeway.NO_DESTRUCTOR);
            LoneRun run = LoneRun.of(
                    programs.apply(ContractScenarios.simplest(offered).with(none)), null);
            always = run.destroyed() ? none : Set.of();
        }
        return always;
    }

    /** Whether a call takes another path when it is repeated. */
    public boolean remembers(Repetition repetition) {
        return repetition.scenarios(offered, false).stream()
                .filter(scenario -> scenario.actorNames().size() == 1)
                .anyMatch(scenario -> run(scenario, null).calls.stream()
                                .filter(call -> call.operation() == repetition.repeated())
                                .limit(2)
                                .map(LoneRun.Call::path)
                                .distinct()
                                .count()
                        > 1);
    }

    /** The same crowd, with what the code does when one thread takes it a little further. */
    public Crowd withLeeway(Crowd crowd) {
        int furthest = Math.max(crowd.peak(), crowd.held() + Crowd.MOST_ADDED);
        LoneRun far = upAndDown(crowd, furthest, null);
        Set<Leeway> leeway = EnumSet.noneOf(Leeway.class);
        if (stopsOnTheWayUp(far, crowd, furthest)) {
            leeway.add(Leeway.STOPS);
        }
        if (far.ending() == null && !far.wasTooLong()) {
            LoneRun near = upAndDown(crowd, Limits.FEW, null);
            if (!far.destroyed()) {
                leeway.add(Leeway.SATURATES);
            } else if (far.liveBlocks() > near.liveBlocks()) {
                leeway.add(Leeway.LEAKS);
            }
        }
        return crowd.with(leeway);
    }

    public Limits limits(boolean weak, boolean ownedByA) {
        return new Limits(this, new Crowd(weak, ownedByA, Limits.FEW, Limits.FEW, Set.of()));
    }

    /** Whether it aborted or refused, which at a limit is right. */
    static boolean stopsOnTheWayUp(LoneRun run, Crowd kind, int peak) {
        long calls =
                run.calls.stream().filter(call -> call.operation() == kind.up()).count();
        return run.ending() == null
                ? !run.wasTooLong() && calls < peak - Crowd.least(kind.weak())
                : run.ending() == StandaloneMachine.Ending.ABORT && calls > 0 && calls == run.calls.size();
    }

    LoneRun upAndDown(Crowd kind, int peak, LoneRun.@Nullable Jump jump) {
        return run(
                new Crowd(kind.weak(), kind.ownedByA(), peak, peak, Set.of(Leeway.STOPS, Leeway.SATURATES))
                        .upAndDown(offered),
                jump);
    }

    private LoneRun run(ContractScenario scenario, LoneRun.@Nullable Jump jump) {
        return LoneRun.of(programs.apply(scenario.with(leeway())), jump);
    }
}
