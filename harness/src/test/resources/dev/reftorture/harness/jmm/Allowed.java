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

/** Each class declares exactly the outcomes that Java allows. */
public class Allowed {
    static final sun.misc.Unsafe UNSAFE;

    static {
        try {
            java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            UNSAFE = (sun.misc.Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static VarHandle handle(MethodHandles.Lookup lookup, String name, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), name, type);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class PlainMessage {
        int x, y;
        @Actor public void a() { x = 1; y = 1; }
        @Actor public void b(LL_Result r) { r.r1 = y; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class VolatileMessage {
        int x; volatile int y;
        @Actor public void a() { x = 1; y = 1; }
        @Actor public void b(LL_Result r) { r.r1 = y; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class FencedPlainMessage {
        int x, y;
        @Actor public void a() { x = 1; VarHandle.releaseFence(); y = 1; }
        @Actor public void b(LL_Result r) { r.r1 = y; VarHandle.acquireFence(); r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class FenceOnOneSide {
        int x, y;
        @Actor public void a() { x = 1; VarHandle.releaseFence(); y = 1; }
        @Actor public void b(LL_Result r) { r.r1 = y; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 1", "1, 0", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class FencedPlainDekker {
        int x, y;
        @Actor public void a(LL_Result r) { x = 1; VarHandle.fullFence(); r.r1 = y; }
        @Actor public void b(LL_Result r) { y = 1; VarHandle.fullFence(); r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class StaticMessage {
        static int x, y;
        { x = 0; y = 0; }
        @Actor public void a() { x = 1; y = 1; }
        @Actor public void b(LL_Result r) { r.r1 = y; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class ElementMessage {
        final byte[] a = new byte[2];
        @Actor public void a() { a[0] = 1; a[1] = 1; }
        @Actor public void b(LL_Result r) { r.r1 = a[1]; r.r2 = a[0]; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class PlainReadGoesBack {
        int x;
        @Actor public void a() { x = 1; }
        @Actor public void b(LL_Result r) { r.r1 = x; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class OpaqueReadDoesNot {
        int x;
        static final VarHandle X = handle(MethodHandles.lookup(), "x", int.class);
        @Actor public void a() { X.setOpaque(this, 1); }
        @Actor public void b(LL_Result r) { r.r1 = (int) X.getOpaque(this); r.r2 = (int) X.getOpaque(this); }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class FencedReadDoesNot {
        int x;
        @Actor public void a() { x = 1; }
        @Actor public void b(LL_Result r) { r.r1 = x; VarHandle.loadLoadFence(); r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0", "ffffffff", "ffffffff00000000", "ffffffffffffffff"}, expect = ACCEPTABLE)
    @State
    public static class HalfOfALong {
        long x;
        @Actor public void a() { x = -1; }
        @Actor public void b(L_Result r) { r.r1 = Long.toHexString(x); }
    }

    @JCStressTest
    @Outcome(id = {"100000001", "100000002", "200000001", "200000002"}, expect = ACCEPTABLE)
    @State
    public static class HalvesOfTwoWrites {
        long x;
        @Actor public void a() { x = 0x100000001L; }
        @Actor public void b() { x = 0x200000002L; }
        @Arbiter public void end(L_Result r) { r.r1 = Long.toHexString(x); }
    }

    @JCStressTest
    @Outcome(id = {"0", "-1"}, expect = ACCEPTABLE)
    @State
    public static class WholeVolatileLong {
        volatile long x;
        @Actor public void a() { x = -1; }
        @Actor public void b(L_Result r) { r.r1 = x; }
    }

    @JCStressTest
    @Outcome(id = {"-1", "0", "7"}, expect = ACCEPTABLE)
    @State
    public static class UnsafePublication {
        static class Box { int value = 7; }
        Box box;
        @Actor public void a() { box = new Box(); }
        @Actor public void b(L_Result r) { Box seen = box; r.r1 = seen == null ? -1 : seen.value; }
    }

    @JCStressTest
    @Outcome(id = {"-1, -1", "7, 0", "7, 8"}, expect = ACCEPTABLE)
    @State
    public static class FinalField {
        static class Box { final int fixed; int loose = 8; Box() { fixed = 7; } }
        Box box;
        @Actor public void a() { box = new Box(); }
        @Actor public void b(LL_Result r) { Box seen = box; r.r1 = seen == null ? -1 : seen.fixed; r.r2 = seen == null ? -1 : seen.loose; }
    }

    @JCStressTest
    @Outcome(id = {"-1, -1", "7, 0", "7, 8"}, expect = ACCEPTABLE)
    @State
    public static class BehindAFinalField {
        static class Box { final int[] values = {7, 0}; }
        Box box;
        @Actor public void a() { Box made = new Box(); made.values[1] = 8; box = made; }
        @Actor public void b(LL_Result r) { Box seen = box; r.r1 = seen == null ? -1 : seen.values[0]; r.r2 = seen == null ? -1 : seen.values[1]; }
    }

    @JCStressTest
    @Outcome(id = {"-1", "0", "7"}, expect = ACCEPTABLE)
    @State
    public static class EscapedConstructor {
        class Box { final int fixed; Box() { fixed = 7; box = this; } }
        Box box;
        @Actor public void a() { new Box(); }
        @Actor public void b(L_Result r) { Box seen = box; r.r1 = seen == null ? -1 : seen.fixed; }
    }

    @JCStressTest
    @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    @State
    public static class FenceBeforePublication {
        static class Box { int value = 7; }
        Box box;
        @Actor public void a() { Box made = new Box(); VarHandle.releaseFence(); box = made; }
        @Actor public void b(L_Result r) { Box seen = box; r.r1 = seen == null ? -1 : seen.value; }
    }

    @JCStressTest
    @Outcome(id = {"-1", "0", "7"}, expect = ACCEPTABLE)
    @State
    public static class FenceAfterPublication {
        static class Box { int value; }
        volatile Box box; int flag;
        @Actor public void a() { Box made = new Box(); box = made; made.value = 7; VarHandle.releaseFence(); flag = 1; }
        @Actor public void b(L_Result r) { Box seen = box; r.r1 = seen == null || flag == 0 ? -1 : seen.value; }
    }

    @JCStressTest
    @Outcome(id = {"null, null", "n1, null", "null, P.x=2.", "n1, P.x=2."}, expect = ACCEPTABLE)
    @State
    public static class RacyStringRecordAndLambda {
        record P(int x) {}
        int one = 1; String text; Supplier<P> maker;
        @Actor public void a() { text = "n" + one; P p = new P(one + 1); maker = () -> p; }
        @Actor public void b(LL_Result r) { r.r1 = text; Supplier<P> seen = maker; r.r2 = seen == null ? null : seen.get(); }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class LazySetMessage {
        int x; final AtomicInteger y = new AtomicInteger();
        @Actor public void a() { x = 1; y.lazySet(1); }
        @Actor public void b(LL_Result r) { r.r1 = y.getAcquire(); r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class AtomicArrayMessage {
        int x; final AtomicLongArray y = new AtomicLongArray(3);
        @Actor public void a() { x = 1; y.set(2, 1); }
        @Actor public void b(LL_Result r) { r.r1 = y.getOpaque(2); r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"1, 2", "2, 1"}, expect = ACCEPTABLE)
    @State
    public static class FieldUpdater {
        volatile int n;
        static final AtomicIntegerFieldUpdater<FieldUpdater> N = AtomicIntegerFieldUpdater.newUpdater(FieldUpdater.class, "n");
        @Actor public void a(LL_Result r) { r.r1 = N.incrementAndGet(this); }
        @Actor public void b(LL_Result r) { r.r2 = N.updateAndGet(this, v -> v + 1); }
    }

    @JCStressTest
    @Outcome(id = {"true", "false"}, expect = ACCEPTABLE)
    @State
    public static class WeakCompareMayFail {
        final AtomicInteger n = new AtomicInteger();
        @Actor public void a(L_Result r) { r.r1 = n.weakCompareAndSetVolatile(0, 1); }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class UnsafeMessage {
        final int[] a = new int[2];
        static final long BASE = sun.misc.Unsafe.ARRAY_INT_BASE_OFFSET;
        @Actor public void a() { UNSAFE.putInt(a, BASE, 1); UNSAFE.putOrderedInt(a, BASE + 4, 1); }
        @Actor public void b(LL_Result r) { r.r1 = UNSAFE.getIntVolatile(a, BASE + 4); r.r2 = a[0]; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class NativeMemoryMessage {
        final long address = UNSAFE.allocateMemory(8);
        { UNSAFE.putLong(address, 0); }
        @Actor public void a() { UNSAFE.putInt(address, 1); UNSAFE.putInt(address + 4, 1); }
        @Actor public void b(LL_Result r) { r.r1 = UNSAFE.getInt(address + 4); r.r2 = UNSAFE.getInt(address); }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class SegmentMessage {
        final MemorySegment s = Arena.ofAuto().allocate(16, 8);
        static final VarHandle INT = ValueLayout.JAVA_INT.varHandle();
        @Actor public void a() { s.set(ValueLayout.JAVA_INT, 0, 1); INT.setRelease(s, 4L, 1); }
        @Actor public void b(LL_Result r) { r.r1 = (int) INT.getAcquire(s, 4L); r.r2 = s.get(ValueLayout.JAVA_INT, 0); }
    }

    @JCStressTest
    @Outcome(id = {"0, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class StructCount {
        static final StructLayout LAYOUT = MemoryLayout.structLayout(ValueLayout.JAVA_LONG.withName("pad"), ValueLayout.JAVA_LONG.withName("count"));
        static final VarHandle COUNT = LAYOUT.varHandle(MemoryLayout.PathElement.groupElement("count"));
        final MemorySegment s = Arena.ofShared().allocate(LAYOUT);
        @Actor public void a(LL_Result r) { r.r1 = (long) COUNT.getAndAdd(s, 0L, 1L); }
        @Actor public void b(LL_Result r) { r.r2 = (long) COUNT.getAndAdd(s, 0L, 1L); }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class DirectBufferMessage {
        final ByteBuffer b = ByteBuffer.allocateDirect(8);
        @Actor public void a() { b.putInt(0, 1); b.putInt(4, 1); }
        @Actor public void b(LL_Result r) { r.r1 = b.getInt(4); r.r2 = b.getInt(0); }
    }

    @JCStressTest
    @Outcome(id = {"0, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class BufferViewCount {
        final ByteBuffer b = ByteBuffer.allocateDirect(8);
        static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        @Actor public void a(LL_Result r) { r.r1 = (int) INT.getAndAdd(b, 4, 1); }
        @Actor public void b(LL_Result r) { r.r2 = (int) INT.getAndAdd(b, 4, 1); }
    }

    @JCStressTest
    @Outcome(id = {"2"}, expect = ACCEPTABLE)
    @State
    public static class Monitor {
        int n;
        synchronized void add() { synchronized (this) { n++; } }
        @Actor public void a() { add(); }
        @Actor public void b() { add(); }
        @Arbiter public void end(L_Result r) { r.r1 = n; }
    }

    @JCStressTest
    @Outcome(id = {"1", "2"}, expect = ACCEPTABLE)
    @State
    public static class TwoMonitors {
        int n; final Object other = new Object();
        @Actor public void a() { synchronized (this) { n++; } }
        @Actor public void b() { synchronized (other) { n++; } }
        @Arbiter public void end(L_Result r) { r.r1 = n; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class ReadWriteLock {
        int x, y; final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
        @Actor public void a() { lock.writeLock().lock(); x = 1; y = 1; lock.writeLock().unlock(); }
        @Actor public void b(LL_Result r) { lock.readLock().lock(); r.r1 = x; r.r2 = y; lock.readLock().unlock(); }
    }

    @JCStressTest
    @Outcome(id = {"-1, -1", "0, 0", "1, 1"}, expect = ACCEPTABLE)
    @State
    public static class OptimisticRead {
        int x, y; final StampedLock lock = new StampedLock();
        @Actor public void a() { long stamp = lock.writeLock(); x = 1; y = 1; lock.unlockWrite(stamp); }
        @Actor public void b(LL_Result r) { long stamp = lock.tryOptimisticRead(); int a = x, b = y; boolean valid = lock.validate(stamp); r.r1 = valid ? a : -1; r.r2 = valid ? b : -1; }
    }

    @JCStressTest
    @Outcome(id = {"1"}, expect = ACCEPTABLE)
    @State
    public static class SemaphoreMessage {
        int x; final Semaphore ready = new Semaphore(0);
        @Actor public void a() { x = 1; ready.release(); }
        @Actor public void b(L_Result r) { ready.acquireUninterruptibly(); r.r1 = x; }
    }

    @JCStressTest
    @Outcome(id = {"-1", "1"}, expect = ACCEPTABLE)
    @State
    public static class TimedLatch {
        int x; final CountDownLatch ready = new CountDownLatch(1);
        @Actor public void a() { x = 1; ready.countDown(); }
        @Actor public void b(L_Result r) { try { r.r1 = ready.await(1, TimeUnit.SECONDS) ? x : -1; } catch (InterruptedException e) { r.r1 = e; } }
    }

    @JCStressTest
    @Outcome(id = {"1"}, expect = ACCEPTABLE)
    @State
    public static class Future {
        int x; final CompletableFuture<Integer> ready = new CompletableFuture<>();
        @Actor public void a() { x = 1; ready.complete(0); }
        @Actor public void b(L_Result r) { r.r1 = ready.join() + x; }
    }

    @JCStressTest
    @Outcome(id = {"true", "false"}, expect = ACCEPTABLE)
    @State
    public static class SpuriousWakeUp {
        boolean ready;
        @Actor public void a() { synchronized (this) { ready = true; notify(); } }
        @Actor public void b(L_Result r) { synchronized (this) { try { if (!ready) wait(); } catch (InterruptedException e) { return; } r.r1 = ready; } }
    }

    @JCStressTest
    @Outcome(id = {"1, 2"}, expect = ACCEPTABLE)
    @State
    public static class ThreadLocals {
        final ThreadLocal<int[]> own = ThreadLocal.withInitial(() -> new int[1]);
        @Actor public void a(LL_Result r) { own.get()[0] += 1; r.r1 = own.get()[0]; }
        @Actor public void b(LL_Result r) { own.get()[0] += 2; r.r2 = own.get()[0]; }
    }

    @JCStressTest
    @Outcome(id = {"7, 7"}, expect = ACCEPTABLE)
    @State
    public static class Holder {
        static class Lazy { static final int[] VALUE = {7}; }
        @Actor public void a(LL_Result r) { r.r1 = Lazy.VALUE[0]; }
        @Actor public void b(LL_Result r) { r.r2 = Lazy.VALUE[0]; }
    }

    @JCStressTest
    @Outcome(id = {"0", "1"}, expect = ACCEPTABLE)
    @State
    public static class InitialiserSeesAnActor {
        static int x;
        static class Lazy { static final int SEEN = x; }
        @Actor public void a() { x = 1; }
        @Actor public void b(L_Result r) { r.r1 = Lazy.SEEN; }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1", "1, 0"}, expect = ACCEPTABLE)
    @State
    public static class InitialiserHidesNoRace {
        static int unused;
        static class Lazy { static int n = unused; static void touch() {} }
        int x, y;
        @Actor public void a() { x = 1; Lazy.touch(); y = 1; }
        @Actor public void b(LL_Result r) { int flag = y; if (flag == 1) Lazy.touch(); r.r1 = flag; r.r2 = x; }
    }

    @JCStressTest
    @Outcome(id = {"null, 1", "2, null"}, expect = ACCEPTABLE)
    @State
    public static class ConcurrentMap {
        final Map<String, Integer> map = new ConcurrentHashMap<>();
        @Actor public void a(LL_Result r) { r.r1 = map.putIfAbsent("k", 1); }
        @Actor public void b(LL_Result r) { r.r2 = map.putIfAbsent("k", 2); }
    }

    @JCStressTest
    @Outcome(id = {"null", "1"}, expect = ACCEPTABLE)
    @State
    public static class SkipList {
        final Map<Integer, int[]> map = new ConcurrentSkipListMap<>();
        @Actor public void a() { map.put(3, new int[] {1}); }
        @Actor public void b(L_Result r) { int[] seen = map.get(3); r.r1 = seen == null ? null : seen[0]; }
    }

    @JCStressTest
    @Outcome(id = {"null", "1"}, expect = ACCEPTABLE)
    @State
    public static class LinkedQueue {
        final Queue<int[]> queue = new ConcurrentLinkedQueue<>();
        @Actor public void a() { queue.add(new int[] {1}); }
        @Actor public void b(L_Result r) { int[] seen = queue.poll(); r.r1 = seen == null ? null : seen[0]; }
    }

    @JCStressTest
    @Outcome(id = {"1"}, expect = ACCEPTABLE)
    @State
    public static class BlockingQueue {
        final ArrayBlockingQueue<int[]> queue = new ArrayBlockingQueue<>(1);
        @Actor public void a() { queue.add(new int[] {1}); }
        @Actor public void b(L_Result r) { try { r.r1 = queue.take()[0]; } catch (InterruptedException e) { r.r1 = e; } }
    }

    @JCStressTest
    @Outcome(id = {"2"}, expect = ACCEPTABLE)
    @State
    public static class CopyOnWrite {
        final List<Integer> list = new CopyOnWriteArrayList<>();
        @Actor public void a() { list.add(1); }
        @Actor public void b() { list.add(2); }
        @Arbiter public void end(L_Result r) { r.r1 = list.size(); }
    }

    @JCStressTest
    @Outcome(id = {"2"}, expect = ACCEPTABLE)
    @State
    public static class Adder {
        final LongAdder sum = new LongAdder();
        @Actor public void a() { sum.increment(); }
        @Actor public void b() { sum.increment(); }
        @Arbiter public void end(L_Result r) { r.r1 = sum.sum(); }
    }

    @JCStressTest
    @Outcome(id = {"1", "2"}, expect = ACCEPTABLE)
    @State
    public static class UnguardedList {
        final List<Integer> list = new ArrayList<>(4);
        @Actor public void a() { list.add(1); }
        @Actor public void b() { list.add(2); }
        @Arbiter public void end(L_Result r) { r.r1 = list.size(); }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class PlainSpin {
        boolean stop;
        @Actor public void a() throws Exception { while (!stop) { Thread.onSpinWait(); } }
        @Signal public void b() throws Exception { stop = true; }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class CountingPlainSpin {
        boolean stop;
        @Actor public void a() throws Exception { int spins = 0; while (!stop) { spins++; } }
        @Signal public void b() throws Exception { stop = true; }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED"}, expect = ACCEPTABLE)
    @State
    public static class OpaqueSpin {
        final AtomicBoolean stop = new AtomicBoolean();
        @Actor public void a() throws Exception { while (!stop.getOpaque()) {} }
        @Signal public void b() throws Exception { stop.setOpaque(true); }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"STALE"}, expect = ACCEPTABLE)
    @State
    public static class SpinOnTheWrongFlag {
        volatile boolean stop, other;
        @Actor public void a() throws Exception { while (!stop) {} }
        @Signal public void b() throws Exception { other = true; }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED"}, expect = ACCEPTABLE)
    @State
    public static class Notified {
        boolean ready;
        @Actor public void a() throws Exception { synchronized (this) { while (!ready) wait(); } }
        @Signal public void b() throws Exception { synchronized (this) { ready = true; notifyAll(); } }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class NeverNotified {
        boolean ready;
        @Actor public void a() throws Exception { synchronized (this) { while (!ready) wait(); } }
        @Signal public void b() throws Exception { synchronized (this) { ready = true; } }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class LostUnpark {
        volatile boolean ready; volatile Thread waiter;
        @Actor public void a() throws Exception { if (!ready) { waiter = Thread.currentThread(); LockSupport.park(); } }
        @Signal public void b() throws Exception { ready = true; LockSupport.unpark(waiter); }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED"}, expect = ACCEPTABLE)
    @State
    public static class Interrupted {
        volatile Thread waiter;
        @Actor public void a() throws Exception { waiter = Thread.currentThread(); try { new CountDownLatch(1).await(); } catch (InterruptedException e) { return; } }
        @Signal public void b() throws Exception { while (waiter == null) {} waiter.interrupt(); }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "ERROR"}, expect = ACCEPTABLE)
    @State
    public static class Throws {
        volatile boolean late;
        @Actor public void a() throws Exception { if (late) throw new IllegalStateException(); }
        @Signal public void b() throws Exception { late = true; }
    }

    @JCStressTest
    @Outcome(id = {"true"}, expect = ACCEPTABLE)
    @State
    public static class InitialiserSeesSetUp {
        static boolean configured;
        static class Lazy { static final boolean SEEN = configured; }
        final boolean seen;
        { configured = true; seen = Lazy.SEEN; }
        @Actor public void a(L_Result r) { r.r1 = seen; }
    }

    @JCStressTest
    @Outcome(id = {"1"}, expect = ACCEPTABLE)
    @State
    public static class InitialiserChangesWhatSetUpReset {
        static int registered;
        static class Lazy { static { registered++; } static void touch() {} }
        { registered = 0; }
        @Actor public void a(L_Result r) { Lazy.touch(); r.r1 = registered; }
    }

    @JCStressTest
    @Outcome(id = {"true, false", "false, true"}, expect = ACCEPTABLE)
    @State
    public static class InitialiserKeepsItsThread {
        static class Lazy { static final Thread FIRST = Thread.currentThread(); }
        @Actor public void a(LL_Result r) { r.r1 = Lazy.FIRST == Thread.currentThread(); }
        @Actor public void b(LL_Result r) { r.r2 = Lazy.FIRST == Thread.currentThread(); }
    }

    @JCStressTest
    @Outcome(id = {"-1", "0", "7"}, expect = ACCEPTABLE)
    @State
    public static class EscapedConstructorAndAFlag {
        class Box { final int fixed; Box() { fixed = 7; box = this; } }
        Box box; int done;
        @Actor public void a() { new Box(); done = 1; }
        @Actor public void b(L_Result r) { int flag = done; Box seen = box; r.r1 = flag == 0 || seen == null ? -1 : seen.fixed; }
    }

    @JCStressTest
    @Outcome(id = {"1"}, expect = ACCEPTABLE)
    @State
    public static class DrainWithTryLock {
        final ReentrantLock lock = new ReentrantLock(); volatile int work; int done;
        void drain() { while (lock.tryLock()) { if (work == 1) { work = 0; done++; } lock.unlock(); if (work == 0) return; } }
        @Actor public void a() { drain(); }
        @Actor public void b() { work = 1; drain(); }
        @Arbiter public void end(L_Result r) { r.r1 = done; }
    }

    @JCStressTest
    @Outcome(id = {"true", "false"}, expect = ACCEPTABLE)
    @State
    public static class QueueOfALock {
        final ReentrantLock lock = new ReentrantLock();
        @Actor public void a(L_Result r) { lock.lock(); r.r1 = lock.hasQueuedThreads(); lock.unlock(); }
        @Actor public void b() { lock.lock(); lock.unlock(); }
    }

    @JCStressTest
    @Outcome(id = {"true", "false"}, expect = ACCEPTABLE)
    @State
    public static class WeakUpdater {
        volatile int n;
        static final AtomicIntegerFieldUpdater<WeakUpdater> N = AtomicIntegerFieldUpdater.newUpdater(WeakUpdater.class, "n");
        @Actor public void a(L_Result r) { r.r1 = N.weakCompareAndSet(this, 0, 1); }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class PlainSpinBesideAVolatile {
        boolean stop; volatile int other;
        @Actor public void a() { while (!stop && other < 2) {} }
        @Signal public void b() { other = 1; stop = true; }
    }
}
