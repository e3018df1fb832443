package dev.reftorture.explorer.search;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import java.time.Duration;
import java.util.Map;

/**
 * How to explore.
 *
 * @param keepGoing whether to go on after a defect, so that every allowed outcome and every cause is listed
 * @param orders the orders that replace the code's own at these sites. Plain accesses stay plain, and a relaxed fence
 *     is no fence. A compare-exchange takes the order for success, and its acquiring part for failure
 * @param maxEvents the most events of one actor in one execution
 * @param maxExecutions the most executions to cover
 * @param timeLimit the longest that the search may take
 */
public record Options(
        boolean keepGoing, Map<Site, MemoryOrder> orders, int maxEvents, long maxExecutions, Duration timeLimit) {

    public static final Options DEFAULT = new Options(false, Map.of(), 2_000, Long.MAX_VALUE, Duration.ofMinutes(10));

    public Options {
        orders = Map.copyOf(orders);
    }

    public Options keepingGoing() {
        return new Options(true, orders, maxEvents, maxExecutions, timeLimit);
    }

    public Options withOrders(Map<Site, MemoryOrder> replaced) {
        return new Options(keepGoing, replaced, maxEvents, maxExecutions, timeLimit);
    }

    public Options withMaxEvents(int events) {
        return new Options(keepGoing, orders, events, maxExecutions, timeLimit);
    }

    public Options withMaxExecutions(long executions) {
        return new Options(keepGoing, orders, maxEvents, executions, timeLimit);
    }

    public Options withTimeLimit(Duration limit) {
        return new Options(keepGoing, orders, maxEvents, maxExecutions, limit);
    }
}
