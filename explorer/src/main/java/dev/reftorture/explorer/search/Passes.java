package dev.reftorture.explorer.search;

import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.reduction.Assumptions;
import dev.reftorture.explorer.reduction.Reduction;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Layout;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Repeats a search's walk until one has covered everything: with a wider bound, with new guesses, or with other reductions. */
final class Passes {
    private static final int STEPS_BETWEEN_CLOCK_READINGS = 256;

    private final Search search;
    private final Execution execution;
    private final Findings findings;
    private final BugsFirst order;
    private final Assumptions assumptions = new Assumptions();
    private final Team team;
    private final Options options;
    private final BooleanSupplier outOfTime;
    private long steps;
    private boolean triedReducing;

    Passes(Program program, Supplier<MemoryModel> models, Options options, Layout layout, BooleanSupplier outOfTime) {
        this.options = options;
        this.outOfTime = outOfTime;
        execution = new Execution(program, models.get(), options, layout, assumptions);
        search = new Search(execution, options);
        findings = search.findings;
        order = search.order;
        team = new Team(
                search,
                () -> new Search(
                        new Execution(program, models.get(), options, layout.successor(), assumptions), options),
                options);
        triedReducing = options.strategy().reductions().isEmpty();
    }

    boolean hasContinuedASequence() {
        return team.workers().anyMatch(worker -> worker.execution.graph.hasContinuedASequence());
    }

    Search search() {
        return search;
    }

    void run() {
        if (!search.setUp()) {
            return;
        }
        try {
            boolean whole;
            do {
                order.startPassOf(order);
                assumptions.startPass();
                whole = team.pass(this::mayGoOn, this::requireTime) && !assumptions.isRefuted();
            } while (needsAnotherPass(whole));
            if (assumptions.restsOnASample()) {
                findings.remark(
                        new Remark(
                                Remark.Kind.SAMPLED_RETRIES,
                                "Retries that change nothing were left out. That a thread forgets them was tried for each retry and each later path, but not for every pair. --no-reduction waiting explores them."));
            }
        } catch (Abandoned abandoned) {
            Limit limit = abandoned.limit();
            findings.keepTheWiderPass();
            throw limit == null ? abandoned : new Abandoned(order.explain(limit));
        }
    }

    private boolean needsAnotherPass(boolean whole) {
        if (isDecided() || order.isHopeless(steps)) {
            return false;
        } else if (isTimeToReduce()) {
            triedReducing = true;
            if (options.strategy().reductions().contains(Reduction.WAITING)) {
                execution.reductions.cutLongSpins();
            }
            execution.reductions.use(
                    search.buffering.isActive() ? Set.of() : options.strategy().reductions());
            return true;
        }
        if (!whole || !team.forEachWorker(this::confirm) || assumptions.isRefuted()) {
            return true;
        }
        boolean learnt = !order.hasOnlyHitTheBound() && search.buffering.learn();
        if (learnt) {
            // Their reasons do not hold for executions with guesses.
            execution.reductions.use(Set.of());
        }
        return order.widen() || learnt;
    }

    private void confirm(Search worker) {
        worker.execution.trees.watching(
                this::requireTime, () -> worker.execution.reductions.confirm(!order.hasLeftOut()));
    }

    private boolean mayGoOn() {
        // A whole program is never narrowed, since its search says how far it got.
        if (!findings.cannotPass() && !(execution.program instanceof WholeProgram)) {
            execution.layout.reconsiderAfter(steps);
        }
        if (++steps % STEPS_BETWEEN_CLOCK_READINGS == 0) {
            requireTime();
        }
        if (triedReducing && steps >= options.strategy().stepsAlone()) {
            team.recruit();
        }
        return !order.isHopeless(steps) && (isDecided() || (!isTimeToReduce() && !assumptions.isRefuted()));
    }

    private boolean isDecided() {
        return !options.keepGoing() && findings.cannotPass();
    }

    private boolean isTimeToReduce() {
        return !triedReducing && steps >= options.strategy().stepsUnreduced() && findings.hasSeenAnEnd();
    }

    private void requireTime() {
        if (execution.program instanceof WholeProgram) {
            options.progress().accept(() -> order.progress(team.executionsOfHelpers()));
        }
        if (outOfTime.getAsBoolean()) {
            String sentence = "The search reached its time limit after "
                    + (findings.executions() + team.executionsOfHelpers()) + " executions.";
            throw new Abandoned(new Limit(Limit.Kind.TIME, sentence));
        }
    }
}
