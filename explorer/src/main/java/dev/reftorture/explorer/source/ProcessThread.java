package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Limit;
import java.util.function.Supplier;

/** One thread of a whole program. Starting and ending are writes that release, and each is awaited by a read that acquires. */
final class ProcessThread implements Threads {
    private final int actor;
    private final int most;
    private final Pipeline pipeline;
    private final Layout layout;
    private int children;

    ProcessThread(int actor, int most, Pipeline pipeline, Layout layout) {
        this.actor = actor;
        this.most = most;
        this.pipeline = pipeline;
        this.layout = layout;
    }

    ProcessThread(ProcessThread other) {
        this(other.actor, other.most, other.pipeline, other.layout);
        continueFrom(other);
    }

    void continueFrom(ProcessThread earlier) {
        children = earlier.children;
    }

    @Override
    public int reserve(Supplier<Site> site) {
        int thread = layout.threads.child(actor, children++, most);
        if (thread < 0) {
            String sentence = "The program starts more than " + (most - 1) + " threads, at "
                    + site.get().source().place()
                    + ". Two or three show most races. If a loop repeats the test, run it once.";
            pipeline.play(new Operation.Bounded(new Limit(Limit.Kind.EVENTS, sentence)), site);
        }
        return thread;
    }

    @Override
    public void start(int thread, Start start, Supplier<Site> site) {
        signal(ThreadTable.startOf(thread), Wide.of(start.function(), start.argument()), site);
    }

    @Override
    public Start awaitStart() {
        long start = await(ThreadTable.startOf(actor), () -> SourceLine.NONE);
        return new Start(Wide.low(start), Wide.high(start));
    }

    @Override
    public void name(String name) {
        layout.threads.name(actor, name);
    }

    @Override
    public void end(long result) {
        signal(ThreadTable.endOf(actor), Wide.of(result, 1), () -> SourceLine.NONE);
    }

    @Override
    public long join(int thread, Supplier<Site> site) {
        return Wide.low(await(ThreadTable.endOf(thread), site));
    }

    @Override
    public void exit(Supplier<Site> site) {
        pipeline.play(new Operation.Exit(), site);
    }

    @Override
    public void spin(Supplier<Site> site) {
        pipeline.play(new Operation.Spin(0), site);
    }

    @Override
    public void print(String line, Supplier<Site> site) {
        pipeline.playAside(new Operation.Print(line), site);
    }

    @Override
    public long[] sharedIn(Range stack) {
        return layout.sharing.sharedIn(stack);
    }

    @Override
    public void exposeFrame(Range frame, long function, Supplier<Site> site) {
        pipeline.playAside(new Operation.ExposeFrame(frame, function), site);
    }

    @Override
    public void leaveFrame(Range frame, Supplier<Site> site) {
        pipeline.play(new Operation.LeaveFrame(frame), site);
    }

    @Override
    public void requireInitialised(Supplier<Site> site) {
        pipeline.playAside(new Operation.Use(), site);
    }

    private void signal(long address, long value, Supplier<Site> site) {
        pipeline.play(new Operation.Write(address, Wide.BYTES, MemoryOrder.RELEASE, Form.SIGNAL, value), site);
    }

    private long await(long address, Supplier<Site> site) {
        return pipeline.play(
                        new Operation.Read(
                                address, Wide.BYTES, MemoryOrder.ACQUIRE, Form.AWAIT, 0, MemoryOrder.ACQUIRE),
                        site)
                .data();
    }
}
