package dev.reftorture.probe;

/** Which CPU a thread is on. All start on the same one, and each may have moved whenever it asks. */
final class Processors {
    static final int COUNT = 2;

    private Processors() {}

    static void addTo(Imports imports) {
        imports.function("sched_getcpu", Processors::current);
        imports.function("get_nprocs get_nprocs_conf", Processors::count);
    }

    static long current(Call call) {
        ProbedProcess.Identity identity = call.thread().identity;
        if (call.chooses(0)) {
            identity.cpu = (identity.cpu + 1) % COUNT;
        }
        return identity.cpu;
    }

    static long count(Call call) {
        call.caveat(Caveats.Fixed.CPUS);
        return COUNT;
    }
}
