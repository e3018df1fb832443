package jmm;

import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.foreign.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;
import java.util.stream.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** Each class does one thing that the explorer must name. */
public class Unseen {
    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class StartsAThread {
        @Actor public void a(L_Result r) { new Thread(() -> {}).start(); r.r1 = 0; }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class UsesAPool {
        @Actor public void a(L_Result r) { r.r1 = CompletableFuture.supplyAsync(() -> 1).join(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class ReadsTheClock {
        @Actor public void a(L_Result r) { r.r1 = System.nanoTime() > 0; }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class DrawsANumber {
        @Actor public void a(L_Result r) { r.r1 = ThreadLocalRandom.current().nextBoolean(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class ReadsAFile {
        @Actor public void a(L_Result r) { r.r1 = new java.io.File("x").exists(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class CallsNativeCode {
        static native int elsewhere();
        @Actor public void a(L_Result r) { r.r1 = elsewhere(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class CatchesEverything {
        static native int elsewhere();
        @Actor public void a(L_Result r) { try { elsewhere(); } catch (Throwable e) { r.r1 = 0; } }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class CombinesHandles {
        @Actor public void a(L_Result r) { r.r1 = MethodHandles.identity(int.class); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class ComputesForLong {
        @Actor public void a(L_Result r) { long sum = 0; for (int i = 0; i < 50_000_000; i++) sum += i; r.r1 = sum; }
    }
}
