package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.result.Limit;
import java.util.List;
import java.util.function.Supplier;

/** One thread's answers to a front end that keeps its own objects.  */
record ManagedThread(
        Phase phase,
        int actor,
        Pipeline pipeline,
        Layout layout,
        Actions actions,
        Threads threads,
        Checkpoints checkpoints)
        implements Managed {
    @Override
    public boolean shares(long word, Use use) {
        return (phase != Phase.ACTOR && use != Use.FOREIGN)
                ? layout.sharing.isShared(word)
                : layout.sharing.use(actor, word, use);
    }

    @Override
    public long loadFrozen(long address, int size, MemoryOrder order, List<Freeze> freezes, Supplier<Site> site) {
        return pipeline.play(new Operation.Read(address, size, order, Form.SINGLE, 0, order, freezes), site)
                .data();
    }

    @Override
    public Setting choose(AtomicSite site) {
        return actions.choose(site);
    }

    @Override
    public void startAgain() {
        layout.abandon();
        throw pipeline.stop();
    }

    @Override
    public void giveUp(String sentence) {
        pipeline.play(new Operation.Bounded(new Limit(Limit.Kind.EVENTS, sentence)), () -> SourceLine.NONE);
    }

    @Override
    public boolean isFreed(long address) {
        return pipeline.play(new Operation.IsFreed(address), () -> SourceLine.NONE).value != 0;
    }

    @Override
    public int events() {
        return pipeline.events();
    }

    @Override
    public void blockOnEventsSince(int events, Supplier<Site> site) {
        pipeline.play(new Operation.Blocked(events() - events), site);
    }

    @Override
    public int largeness() {
        return layout.largeness();
    }

    @Override
    public void setAside() {
        pipeline.play(new Operation.Halt(), () -> SourceLine.NONE);
    }
}
