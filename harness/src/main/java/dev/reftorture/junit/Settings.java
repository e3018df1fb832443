package dev.reftorture.junit;

import java.time.Duration;
import java.util.List;

/** What the user asked of a {@link Torture}. No globs select every scenario. */
record Settings(
        List<Engine> engines,
        List<String> globs,
        Duration timeout,
        Duration stressTime,
        List<String> jvmArgs,
        boolean strict) {}
