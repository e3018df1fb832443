package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import java.util.List;
import java.util.function.Supplier;

/** A sequential machine with no search behind it. Whatever would end an execution ends its run. */
public abstract class StandaloneMachine extends SequentialMachine implements Managed {
    public enum Ending {
        /** See {@link Machine#abort}. */
        ABORT,
        DEFECT,
        UNSEEN
    }

    /** Returns what to throw. */
    protected abstract RuntimeException end(Ending how, String why, Supplier<Site> site);

    @Override
    public void abort(String message, Supplier<Site> site) {
        throw end(Ending.ABORT, message, site);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        throw end(Ending.DEFECT, message, site);
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        fatal(sentence, site);
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        throw end(Ending.UNSEEN, clause, site);
    }

    @Override
    public void passOver(String clause, Supplier<Site> site) {
        cannotSee(clause, site);
    }

    @Override
    public void giveUp(String sentence) {
        cannotSee(sentence, () -> SourceLine.NONE);
    }

    @Override
    protected void waitForEver(long mutex, Supplier<Site> site) {
        blockOnEventsSince(0, site);
    }

    @Override
    public void blockOnEventsSince(int events, Supplier<Site> site) {
        fatal("a wait for another thread", site);
    }

    @Override
    public void exemptFromLeaks(long address) {}

    @Override
    public void note(String text, Supplier<Site> site) {}

    @Override
    public Managed managed() {
        return this;
    }

    @Override
    public long loadFrozen(long address, int size, MemoryOrder order, List<Freeze> freezes, Supplier<Site> site) {
        return load(address, size, order, site);
    }

    @Override
    public Setting choose(AtomicSite site) {
        return site.today();
    }

    @Override
    public int largeness() {
        return 0;
    }

    @Override
    public void setAside() {
        giveUp("an execution that a search would leave out");
    }

    @Override
    public Threads threads() {
        throw new UnsupportedOperationException("There is one thread.");
    }
}
