package dev.reftorture.explorer.search;

import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A search to the very end, which calls in more workers once it has proved to be long. */
public final class Team {
    private record Worker(Execution execution, Findings findings, boolean kept) {}

    private final Program program;
    private final Supplier<MemoryModel> models;
    private final Options options;
    private final int workers;
    private final long stepsAlone;
    private final Claims claims = new Claims();
    private final List<CompletableFuture<Worker>> recruits = new ArrayList<>();

    public Team(Program program, Supplier<MemoryModel> models, Options options, int workers, long stepsAlone) {
        this.program = program;
        this.models = models;
        this.options = options.keepingGoing();
        this.workers = workers;
        this.stepsAlone = stepsAlone;
    }

    public Exploration explore() {
        BooleanSupplier outOfTime = Checker.timer(options);
        // Load buffering learns from one whole pass for the next, and a bound on executions needs one count.
        if (models.get().buffersLoads() || options.maxExecutions() < Long.MAX_VALUE) {
            return Checker.explore(program, models.get(), options, outOfTime);
        }
        Worker first = work(outOfTime, stepsAlone);
        List<Worker> others = recruits.stream().map(CompletableFuture::join).toList();
        boolean agreed = others.isEmpty()
                || (isOrderless(first) && others.stream().allMatch(other -> other.kept && isOrderless(other)));
        if (!first.kept || !agreed) {
            return Checker.explore(program, models.get(), options, outOfTime);
        }
        others.forEach(other -> first.findings.absorb(other.findings));
        return first.findings.exploration();
    }

    private Worker work(BooleanSupplier outOfTime, long recruitingStep) {
        Execution execution = new Execution(program, models.get(), options, new Layout(program.afterALaterStore()));
        Worker worker = new Worker(execution, new Findings(execution, options.maxExecutions()), true);
        Search search = new Search(execution, worker.findings, options, outOfTime);
        search.share(claims, recruitingStep, () -> {
            while (recruits.size() + 1 < workers && isOrderless(worker)) {
                recruits.add(CompletableFuture.supplyAsync(
                        () -> work(outOfTime, Long.MAX_VALUE),
                        Thread.ofPlatform().daemon()::start));
            }
        });
        try {
            search.run();
        } catch (Abandoned abandoned) {
            if (abandoned.limit() == null) {
                return new Worker(execution, worker.findings, false);
            }
            worker.findings.limit(abandoned.limit());
        }
        return worker;
    }

    /** With spin loops or mixed sizes the tree depends on what was seen first, so two workers' paths may not agree. */
    private static boolean isOrderless(Worker worker) {
        return worker.execution.layout.sharedCells().isEmpty() && !worker.execution.trees.hasEndlessLoop();
    }
}
