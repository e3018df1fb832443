package dev.reftorture.junit;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;

/** A count in some kind of memory. Each that is off the heap loads and then stores, so none of those may pass. */
abstract class InMemory implements ObjectAdapter<InMemory.Counted> {
    record Counted(IntUnaryOperator addAndGet, Payload payload) {}

    /** A counter that starts at zero. */
    abstract IntUnaryOperator newCounter();

    @Override
    public Counted create(Payload payload) {
        return retain(new Counted(newCounter(), payload));
    }

    @Override
    public Counted retain(Counted object) {
        var _ = object.addAndGet.applyAsInt(1);
        return object;
    }

    @Override
    public void release(Counted object) {
        if (object.addAndGet.applyAsInt(-1) == 0) {
            object.payload.destroyed();
        }
    }

    @Override
    public Payload payload(Counted object) {
        return object.payload;
    }

    /** Correct. The count is on the heap. Only the first and the last owner touch the bytes that are off it. */
    static final class BesideABuffer extends InMemory {
        @Override
        IntUnaryOperator newCounter() {
            ByteBuffer bytes = ByteBuffer.allocateDirect(4).putInt(0, 42);
            AtomicInteger count = new AtomicInteger();
            return change -> {
                int next = count.addAndGet(change);
                if (next == 0) {
                    bytes.putInt(0, 0);
                }
                return next;
            };
        }
    }

    /** Racy, and on the heap. */
    static final class InTwoUpdates extends InMemory {
        @Override
        IntUnaryOperator newCounter() {
            AtomicInteger count = new AtomicInteger();
            return change -> {
                int next = count.getAndUpdate(same -> same) + change;
                return count.updateAndGet(_ -> next);
            };
        }
    }

    static final class InABuffer extends InMemory {
        @Override
        IntUnaryOperator newCounter() {
            ByteBuffer bytes = ByteBuffer.allocateDirect(4);
            return change -> bytes.putInt(0, bytes.getInt(0) + change).getInt(0);
        }
    }

    static final class BehindAVarHandle extends InMemory {
        private static final VarHandle INT = ValueLayout.JAVA_INT.varHandle();

        @Override
        IntUnaryOperator newCounter() {
            MemorySegment count = Arena.ofAuto().allocate(ValueLayout.JAVA_INT);
            return change -> {
                int next = (int) INT.getVolatile(count, 0L) + change;
                INT.setVolatile(count, 0L, next);
                return next;
            };
        }
    }

    static final class BehindMethodReferences extends InMemory {
        @Override
        IntUnaryOperator newCounter() {
            ByteBuffer bytes = ByteBuffer.allocateDirect(4);
            IntUnaryOperator load = bytes::getInt;
            ObjIntConsumer<Integer> store = bytes::putInt;
            return change -> {
                int next = load.applyAsInt(0) + change;
                store.accept(0, next);
                return next;
            };
        }
    }

    static final class BehindMethodHandles extends InMemory {
        @Override
        IntUnaryOperator newCounter() {
            ByteBuffer bytes = ByteBuffer.allocateDirect(4);
            MethodHandle load = handle("getInt", MethodType.methodType(int.class, int.class));
            MethodHandle store = handle("putInt", MethodType.methodType(ByteBuffer.class, int.class, int.class));
            return change -> {
                try {
                    int next = (int) load.invoke(bytes, 0) + change;
                    store.invoke(bytes, 0, next);
                    return next;
                } catch (Throwable e) {
                    throw new AssertionError(e);
                }
            };
        }

        private static MethodHandle handle(String name, MethodType type) {
            try {
                return MethodHandles.lookup().findVirtual(ByteBuffer.class, name, type);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(name, e);
            }
        }
    }
}
