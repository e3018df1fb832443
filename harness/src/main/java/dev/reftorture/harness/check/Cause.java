package dev.reftorture.harness.check;

import dev.reftorture.explorer.result.Failure;
import dev.reftorture.harness.check.orders.Atomic;
import dev.reftorture.harness.check.orders.Setting;
import java.util.List;
import java.util.Map;

/**
 * One bug.
 *
 * @param scenario the simplest scenario that shows it, with this failure on today's code
 * @param scenarios all that show it
 * @param fix the stronger orders that cure it; empty if none do
 */
public record Cause(String scenario, Failure failure, List<String> scenarios, Map<Atomic, Setting> fix) {}
