package dev.reftorture.explorer.search;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.Setting;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * How to explore.
 *
 * @param keepGoing whether to go on after a defect, so that every allowed outcome and every cause is listed
 * @param orders gives each atomic the orders to run with. A relaxed fence is no fence
 * @param maxEvents the most events of one actor in one execution
 * @param maxExecutions the most executions to cover
 * @param timeLimit the longest that the search may take
 * @param progress is offered a line on how far a whole program's search has got, many times a second
 */
public record Options(
        boolean keepGoing,
        Function<AtomicSite, Setting> orders,
        int maxEvents,
        long maxExecutions,
        Duration timeLimit,
        Consumer<Supplier<String>> progress,
        Fences fences,
        Strategy strategy) {

    public static final Options DEFAULT = new Options(
            false,
            AtomicSite::today,
            2_000,
            Long.MAX_VALUE,
            Duration.ofMinutes(10),
            _ -> {},
            Fences.NONE,
            Strategy.DEFAULT);

    public Options keepingGoing() {
        return new Options(true, orders, maxEvents, maxExecutions, timeLimit, progress, fences, strategy);
    }

    public Options withOrders(Function<AtomicSite, Setting> replaced) {
        return new Options(keepGoing, replaced, maxEvents, maxExecutions, timeLimit, progress, fences, strategy);
    }

    public Options withMaxEvents(int events) {
        return new Options(keepGoing, orders, events, maxExecutions, timeLimit, progress, fences, strategy);
    }

    public Options withMaxExecutions(long executions) {
        return new Options(keepGoing, orders, maxEvents, executions, timeLimit, progress, fences, strategy);
    }

    public Options withTimeLimit(Duration limit) {
        return new Options(keepGoing, orders, maxEvents, maxExecutions, limit, progress, fences, strategy);
    }

    public Options withProgress(Consumer<Supplier<String>> listener) {
        return new Options(keepGoing, orders, maxEvents, maxExecutions, timeLimit, listener, fences, strategy);
    }

    public Options withFences(Fences added) {
        return new Options(keepGoing, orders, maxEvents, maxExecutions, timeLimit, progress, added, strategy);
    }

    public Options withStrategy(UnaryOperator<Strategy> change) {
        return new Options(
                keepGoing, orders, maxEvents, maxExecutions, timeLimit, progress, fences, change.apply(strategy));
    }
}
