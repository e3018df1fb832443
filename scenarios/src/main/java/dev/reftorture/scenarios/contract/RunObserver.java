package dev.reftorture.scenarios.contract;

/** What the explorer's side adds to a {@link ScenarioRun}, in every language alike. */
public interface RunObserver {
    RunObserver NONE = new RunObserver() {};

    /** The running thread is about to call the adapter. */
    default void calling(Operation operation) {}

    /** Asked in the end, of a payload's address. */
    default boolean isFreed(long address) {
        throw new UnsupportedOperationException("Only the explorer sees a free.");
    }
}
