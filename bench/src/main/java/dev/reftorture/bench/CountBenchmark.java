package dev.reftorture.bench;

import dev.reftorture.natives.CRuntime;
import dev.reftorture.natives.CriticalLibrary;
import dev.reftorture.natives.JnaRuntime;
import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.NativeMemory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The runtime as it ships, from Java. Under contention a second thread retains and releases the same object. */
@State(Scope.Benchmark)
public class CountBenchmark {
    static final String SUBJECT_PROPERTY = "reftorture.subject";

    private static final OriRuntime RUNTIME =
            open(HardwareSubject.withId(System.getProperty(SUBJECT_PROPERTY, "java")));

    @Param({"false", "true"})
    public boolean contended;

    private final long object = RUNTIME.alloc(Long.BYTES, Long.BYTES);

    /** The rival lives as long as the fork, which measures one benchmark. */
    @Setup
    public void startRival() {
        if (contended) {
            Thread.ofPlatform().daemon().start(() -> {
                while (!Thread.interrupted()) {
                    pair();
                }
            });
        }
    }

    @Benchmark
    public void pair() {
        RUNTIME.inc(object);
        RUNTIME.dec(object, 0);
    }

    @Benchmark
    public boolean isUnique() {
        return RUNTIME.isUnique(object);
    }

    @Benchmark
    public boolean relaxedLoad() {
        return RUNTIME.count(object) == 1;
    }

    private static OriRuntime open(HardwareSubject subject) {
        return switch (subject) {
            case C_JNA -> JnaRuntime.load(RuntimeBuilds.shipping());
            case C_FFM -> CRuntime.in(new CriticalLibrary(RuntimeBuilds.shipping()));
            case JAVA -> Twin.on(new NativeMemory(), (_, _) -> {});
            case MIXED -> throw new IllegalArgumentException("mixed has no build that ships.");
        };
    }
}
