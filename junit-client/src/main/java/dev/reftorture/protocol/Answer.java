package dev.reftorture.protocol;

import java.util.List;

/** What a driver leaves when it ends. */
public sealed interface Answer {
    /** The adapter or the settings are at fault. */
    record Refusal(String message) implements Answer {}

    /** The names of the tests, in groups. One driver runs one group. */
    record Listing(List<List<String>> groups) implements Answer {}

    /** A result for each test of a group, in the listing's order, and text to print once. */
    record Report(List<TestResult> results, String notes) implements Answer {}
}
