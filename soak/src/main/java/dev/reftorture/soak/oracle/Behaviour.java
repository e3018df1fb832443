package dev.reftorture.soak.oracle;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a program lets anyone see.
 *
 * @param shown what the program showed, in order; the values of a {@code parallel} come task by task
 * @param result null if main unwound
 */
public record Behaviour(List<Value> shown, @Nullable Value result) {}
