package dev.reftorture.probe;

import dev.reftorture.explorer.program.Site;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The instruction that a thread is at. It works out its site only when the machine asks.
 *
 * @param fixed what makes the access, if its order is not the author's to choose
 */
record Place(ProbedThread thread, long pc, Site.@Nullable Access fixed) implements Supplier<Site> {
    static final String CANNOT_SEE = "The probe cannot see ";

    @Override
    public Site get() {
        thread.nameAt(pc);
        Site site = thread.library.sites.at(pc, thread.stack.callers());
        return fixed == null ? site : new FixedSite(site, fixed);
    }

    Place fixedAs(Site.Access access) {
        return new Place(thread, pc, access);
    }

    /** Ends the execution with a defect. Never returns, and has a result only so that callers can throw it. */
    RuntimeException fatal(String message) {
        thread.machine.fatal(message, this);
        return new IllegalStateException("The machine went on after: " + message);
    }

    /** As {@link #fatal}, where the code means to end the process. */
    RuntimeException abort(String message) {
        thread.machine.abort(message, this);
        return new IllegalStateException("The machine went on after: " + message);
    }

    /** Ends the execution with no verdict. */
    RuntimeException cannotSee(String what) {
        thread.machine.cannotSee(CANNOT_SEE + what, this);
        return new IllegalStateException("The machine went on past " + what);
    }

    /** Takes the verdict from the execution, which goes on only to find what else cannot be seen. */
    void passOver(String what) {
        thread.machine.passOver(CANNOT_SEE + what, this);
    }
}
