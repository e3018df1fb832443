package dev.reftorture.explorer.source;

/** All that the machine remembers of one thread's run. */
record ThreadState(Pipeline pipeline, Allocator allocator, ProcessThread process) {
    /** Only to be continued from. */
    ThreadState copy() {
        return new ThreadState(new Pipeline(pipeline), new Allocator(allocator), new ProcessThread(process));
    }

    void continueFrom(ThreadState earlier) {
        pipeline.continueFrom(earlier.pipeline);
        allocator.continueFrom(earlier.allocator);
        process.continueFrom(earlier.process);
    }
}
