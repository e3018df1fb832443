package dev.reftorture.harness.check;

import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.input.BadInputException;
import dev.reftorture.probe.compile.BuildException;
import java.util.function.Consumer;

/** Work on the user's code, which only ever runs in a child JVM. */
interface CodeJob extends Job<Progress> {
    void work(Consumer<Progress> parent) throws InterruptedException;

    @Override
    default void run(Consumer<Progress> parent) throws InterruptedException {
        try {
            work(parent);
        } catch (BuildException | UsageException | BadInputException badInput) {
            parent.accept(new Progress.Rejected(String.valueOf(badInput.getMessage())));
        }
    }
}
