package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Monitors;
import dev.reftorture.bytecode.vm.ObjectNames;
import dev.reftorture.bytecode.vm.Parking;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.Modifier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's locks, without their queues. Three threads in the queue of one lock have millions of executions, which
 * differ in nothing that the user's code can see. Code that could tell, and a synchroniser of the user's own, get the
 * real queue.
 */
final class Locks {
    private static final String LOCKS = "java/util/concurrent/locks/";
    private static final Pattern WITHOUT_A_QUEUE =
            Pattern.compile("java/util/concurrent/(Semaphore|CountDownLatch|locks/ReentrantReadWriteLock)\\$.*");
    private static final Pattern ACQUIRE = Pattern.compile("(try)?[aA]cquire(Shared)?(Interruptibly|Nanos)?");
    private static final Pattern LOOKS_AT_THE_QUEUE =
            Pattern.compile("hasQueuedThreads?|isQueued|hasContended|getQueueLength|get\\w*QueuedThreads");

    private Locks() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (method.owner.simpleName()) {
            case "ReentrantLock" -> ofReentrantLock(method);
            case "ConditionObject" ->
                method.isStatic() || method.name.startsWith("<")
                        ? null
                        : (thread, values) -> thread.object(values[0]).meaning == null
                                ? method.interpret(thread, values)
                                : onCondition(thread, method, values);
            case "AbstractQueuedSynchronizer", "AbstractQueuedLongSynchronizer" -> ofSynchroniser(method);
            default -> null;
        };
    }

    /** It is the monitor of its inner object, which no other code can reach. */
    private static @Nullable Intrinsic ofReentrantLock(JavaMethod method) {
        return method.name.equals(ConstantDescs.INIT_NAME) || method.name.equals("isFair")
                ? null
                : (thread, values) -> {
                    HeapObject lock = thread.object(thread.get(values[0], "sync"));
                    Monitors monitors = thread.monitors;
                    ObjectNames.nameAfter(lock, thread.object(values[0]));
                    switch (method.name) {
                        case "lock" -> monitors.enter(lock);
                        case "unlock" -> monitors.exit(lock);
                        case "lockInterruptibly" -> {
                            if (thread.parking.mayBeInterrupted()) {
                                thread.parking.acquire(() -> monitors.tryEnter(lock), true, Parking.FOR_EVER);
                            } else {
                                monitors.enter(lock);
                            }
                        }
                        case "tryLock" -> {
                            return thread.parking.acquire(
                                            () -> monitors.tryEnter(lock),
                                            values.length > 1,
                                            values.length > 1 ? nanos(thread, values) : 0)
                                    ? 1
                                    : 0;
                        }
                        case "getHoldCount", "isHeldByCurrentThread" -> {
                            return method.result == TypeKind.INT
                                    ? monitors.holdCount(lock)
                                    : Integer.signum(monitors.holdCount(lock));
                        }
                        case "isLocked" -> {
                            return monitors.isLocked(lock) ? 1 : 0;
                        }
                        case "newCondition" -> {
                            HeapObject condition = thread.allocate(
                                    thread.vm.classes.get(LOCKS + "AbstractQueuedSynchronizer$ConditionObject"),
                                    lock.identityHash() + " holds it");
                            thread.set(condition, "this$0", lock.handle);
                            thread.memory.freeze(condition, condition.type);
                            return condition.handle;
                        }
                        default -> throw withQueues(thread);
                    }
                    return 0;
                };
    }

    private static long onCondition(JavaThread thread, JavaMethod method, long[] values) {
        HeapObject condition = thread.object(values[0]);
        Monitors.WaitSet waiters = new Monitors.WaitSet(thread.object(thread.get(values[0], "this$0")), condition);
        if (method.name.startsWith("signal")) {
            thread.monitors.signal(waiters, method.name.endsWith("All"));
            return 0;
        } else if (!method.name.matches("await(Nanos|Uninterruptibly)?")) {
            throw withQueues(thread);
        }
        long time = values.length == 1 ? Parking.FOR_EVER : nanos(thread, values);
        boolean signalled = thread.monitors.await(waiters, time, !method.name.endsWith("Uninterruptibly"));
        return !signalled ? 0 : method.result == TypeKind.LONG ? time : 1;
    }

    private static @Nullable Intrinsic ofSynchroniser(JavaMethod method) {
        Matcher name = ACQUIRE.matcher(method.name);
        boolean acquires = name.matches() && Modifier.isPublic(method.flags);
        if (!acquires && !LOOKS_AT_THE_QUEUE.matcher(method.name).matches()) {
            return null;
        }
        String attempt = acquires && name.group(2) != null ? "tryAcquireShared" : "tryAcquire";
        JavaMethod trying = method.owner
                .declaredMethods()
                .filter(other -> other.name.equals(attempt))
                .findFirst()
                .orElseThrow();
        return (thread, values) -> {
            String type = thread.object(values[0]).type.name;
            if (!WITHOUT_A_QUEUE.matcher(type).matches()) {
                return method.interpret(thread, values);
            } else if (!acquires || (type.contains("Semaphore") && values[1] > 1)) {
                // A thread that waits for many permits holds back those behind it.
                throw withQueues(thread);
            } else if (type.contains("ReadWrite") && thread.isActor()) {
                thread.caveat(
                        "writer", "A waiting writer holds no reader back, as it may in a real ReentrantReadWriteLock");
            }
            long least = attempt.endsWith("Shared") ? 0 : 1;
            return thread.parking.acquire(
                            () -> thread.invoke(trying, values[0], values[1]) >= least,
                            !method.name.matches("acquire(Shared)?"),
                            values.length > 2 ? Math.max(0, values[2]) : Parking.FOR_EVER)
                    ? 1
                    : 0;
        };
    }

    /** Starts again with the locks as they are written. */
    private static RuntimeException withQueues(JavaThread thread) {
        if (thread.number >= JavaThread.SET_UP) {
            thread.vm.lessons.needsQueues = true;
            thread.vm.discard(thread);
        }
        return thread.cannotSee("the queue of a lock in a class's initialiser");
    }

    /** After the receiver comes a time, in nanoseconds unless a unit follows. */
    private static long nanos(JavaThread thread, long[] values) {
        return Math.max(0, values.length == 2 ? values[1] : thread.invoke(values[2], "toNanos(J)J", values[1]));
    }
}
