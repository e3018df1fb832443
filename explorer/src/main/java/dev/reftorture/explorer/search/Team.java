package dev.reftorture.explorer.search;

import dev.reftorture.explorer.source.Abandoned;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares the passes of a long search among workers. What a shared pass counts does not depend on who walked where. What it finds wrong does,
 * so then the leader walks that pass again, alone, and the result is the same on any number of cores.
 */
final class Team {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(2);

    private final Search leader;
    private final Supplier<Search> newHelper;
    private final Options options;
    private final List<Search> helpers = new ArrayList<>();
    private final List<CompletableFuture<Boolean>> running = new ArrayList<>();

    /** Null while the leader is to stay alone. */
    private @Nullable Claims claims;

    private boolean mayShare;
    private int newsWhenShared;

    Team(Search leader, Supplier<Search> newHelper, Options options) {
        this.leader = leader;
        this.newHelper = newHelper;
        this.options = options;
        // Load buffering learns from one whole pass for the next, and a bound on executions needs one count.
        mayShare = options.strategy().workers() > 1
                && !leader.execution.model.buffersLoads()
                && options.maxExecutions() == Long.MAX_VALUE;
    }

    /** Returns false if the pass has to be repeated. Either argument may throw. */
    boolean pass(BooleanSupplier mayGoOn, Runnable whileWaiting) {
        Claims shared = new Claims(options.strategy().workers());
        claims = mayShare ? shared : null;
        boolean agreed;
        try {
            leader.pass(claims, () -> {
                if (!mayGoOn.getAsBoolean() || (!running.isEmpty() && hasNews(leader))) {
                    shared.callOff();
                }
                return !shared.isCalledOff();
            });
            for (CompletableFuture<Boolean> helper : running) {
                while (!helper.isDone()) {
                    whileWaiting.run();
                    LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
                }
            }
        } catch (RuntimeException | Error leaving) {
            shared.callOff();
            throw leaving;
        } finally {
            agreed = running.isEmpty() || join();
        }
        return agreed && !shared.isCalledOff();
    }

    /** Has the helpers take part in the pass at hand. */
    void recruit() {
        Claims shared = claims;
        if (shared == null || !running.isEmpty() || (!options.keepGoing() && leader.findings.cannotPass())) {
            return;
        }
        newsWhenShared = leader.findings.news();
        for (int index = 0; index + 1 < options.strategy().workers(); index++) {
            boolean isNew = index == helpers.size();
            if (isNew) {
                helpers.add(newHelper.get());
            }
            Search helper = helpers.get(index);
            helper.order.startPassOf(leader.order);
            helper.findings.takeNewsFrom(leader.findings);
            running.add(inTheBackground(() -> help(helper, isNew, shared)));
        }
    }

    Stream<Search> workers() {
        return Stream.concat(Stream.of(leader), helpers.stream());
    }

    /** All at once. Returns false if a helper could not finish, and the pass has to be repeated without them. */
    boolean forEachWorker(Consumer<Search> work) {
        List<CompletableFuture<Boolean>> others = helpers.stream()
                .map(helper -> inTheBackground(() -> {
                    work.accept(helper);
                    return true;
                }))
                .toList();
        boolean finished;
        try {
            work.accept(leader);
        } finally {
            finished = others.stream().map(Team::resultOf).reduce(true, Boolean::logicalAnd);
        }
        if (!finished) {
            goOnAlone();
        }
        return finished;
    }

    private void goOnAlone() {
        helpers.clear();
        mayShare = false;
    }

    /** Only roughly, while they are at work. */
    long executionsOfHelpers() {
        return running.isEmpty()
                ? 0
                : helpers.stream()
                        .mapToLong(helper -> helper.findings.executions())
                        .sum();
    }

    /** Returns whether the helper got through its part with nothing to tell. */
    private boolean help(Search helper, boolean isNew, Claims shared) {
        boolean quiet = false;
        try {
            if (!isNew || helper.setUp()) {
                helper.pass(shared, () -> !shared.isCalledOff() && !hasNews(helper));
                quiet = !hasNews(helper);
            }
        } finally {
            if (!quiet) {
                shared.callOff();
            }
        }
        return quiet;
    }

    private boolean join() {
        boolean agreed = running.stream().map(Team::resultOf).reduce(!hasNews(leader), Boolean::logicalAnd)
                && helpers.stream().allMatch(helper -> helper.execution.layout.isDividedAs(leader.execution.layout));
        running.clear();
        for (Search helper : helpers) {
            if (agreed) {
                leader.findings.absorb(helper.findings);
                leader.order.absorb(helper.order);
            } else {
                leader.findings.setAside(helper.findings);
            }
        }
        if (!agreed) {
            leader.findings.setAside(leader.findings);
            goOnAlone();
        }
        return agreed;
    }

    /** A search that keeps going lists causes, and not one execution. */
    private boolean hasNews(Search worker) {
        return !options.keepGoing() && worker.findings.news() > newsWhenShared;
    }

    private static CompletableFuture<Boolean> inTheBackground(Supplier<Boolean> work) {
        return CompletableFuture.supplyAsync(work, Thread.ofPlatform().daemon()::start);
    }

    private static boolean resultOf(CompletableFuture<Boolean> work) {
        try {
            return work.join();
        } catch (CompletionException failure) {
            // The leader meets the same bound, or the same news of the layout, when it walks alone.
            if (failure.getCause() instanceof Abandoned) {
                return false;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
