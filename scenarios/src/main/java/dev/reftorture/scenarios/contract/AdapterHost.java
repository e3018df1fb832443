package dev.reftorture.scenarios.contract;

import java.util.List;
import java.util.function.Consumer;

/** What an engine supplies to one phase of a {@link ScenarioRun}. */
public interface AdapterHost<R> {
    /**
     * The adapter as this thread sees it. It is used only until the next one is asked for.
     *
     * @param destroyed to be called when the code calls {@code torture_destroyed} on this thread
     */
    Adapter<R> adapterFor(ThreadName thread, Consumer<Payload> destroyed);

    /** The code broke the contract. The thread then takes no further step. */
    void violated(Violation violation, String sentence);

    default void created(Payload payload) {}

    /** Where runs share a collector: this one's objects, each as its destructor found it. Asked once. */
    default List<Payload> destroyedElsewhere() {
        return List.of();
    }

    /** How many the latest adapter has run, or 0 if they are not counted. */
    default long instructions() {
        return 0;
    }

    /** A line for traces. */
    default void note(String text) {}
}
