package dev.reftorture.bench;

import java.util.Arrays;

/** What is timed, under the name that both benchmarks give it and under the report's. */
enum Operation {
    PAIR("pair", "increment and decrement"),
    IS_UNIQUE("isUnique", "is_unique, acquire"),
    RELAXED_LOAD("relaxedLoad", "the count, relaxed");

    private final String benchmark;
    final String label;

    Operation(String benchmark, String label) {
        this.benchmark = benchmark;
        this.label = label;
    }

    static Operation timedBy(String benchmark) {
        return Arrays.stream(values())
                .filter(operation -> operation.benchmark.equals(benchmark))
                .findFirst()
                .orElseThrow();
    }
}
