package dev.reftorture.junit;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.lang.foreign.Arena;
import java.util.concurrent.atomic.AtomicInteger;

/** A correct count with weak references. Each subclass departs from it in one way. */
class OnHeap implements ObjectAdapter<OnHeap.Counted> {
    record Counted(AtomicInteger count, Payload payload) {}

    @Override
    public Counted create(Payload payload) {
        return new Counted(new AtomicInteger(1), payload);
    }

    @Override
    public Counted retain(Counted object) {
        object.count.incrementAndGet();
        return object;
    }

    @Override
    public void release(Counted object) {
        if (object.count.decrementAndGet() == 0) {
            object.payload.destroyed();
        }
    }

    @Override
    public Payload payload(Counted object) {
        return object.payload;
    }

    @Override
    public Counted downgrade(Counted object) {
        return object;
    }

    @Override
    public Counted upgrade(Counted object) {
        return object.count.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0 ? null : object;
    }

    @Override
    public void releaseWeak(Counted object) {}

    static final class ChecksThenUpgrades extends OnHeap {
        @Override
        public Counted upgrade(Counted object) {
            return object.count().get() == 0 ? null : retain(object);
        }
    }

    static final class Broken extends OnHeap {
        @Override
        public Counted upgrade(Counted object) {
            return retain(object);
        }

        @Override
        public void makeImmortal(Counted object) {
            throw new IllegalStateException("no immortals here");
        }
    }

    static final class Foreign extends OnHeap {
        final Arena arena = Arena.global();
    }
}
