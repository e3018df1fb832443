package dev.reftorture.junit;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import dev.reftorture.junit.OnHeap.Counted;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A correct count with {@code tryRetain}. Each subclass departs from it in one way. */
class Trying implements ObjectAdapter<Counted> {
    @Override
    public Counted create(Payload payload) {
        return new Counted(new AtomicInteger(1), payload);
    }

    @Override
    public Counted retain(Counted object) {
        object.count().incrementAndGet();
        return object;
    }

    @Override
    public void release(Counted object) {
        if (object.count().decrementAndGet() == 0) {
            object.payload().destroyed();
        }
    }

    @Override
    public Payload payload(Counted object) {
        return object.payload();
    }

    @Override
    public @Nullable Counted tryRetain(Counted object) {
        return object.count().getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0 ? null : object;
    }

    @Override
    public boolean isUnique(Counted object) {
        return object.count().get() == 1;
    }

    /** A second try that comes between the two steps takes the first one's increment for an owner's. */
    static final class AddsThenUndoes extends Trying {
        @Override
        public @Nullable Counted tryRetain(Counted object) {
            if (object.count().getAndIncrement() > 0) {
                return object;
            }
            object.count().decrementAndGet();
            return null;
        }
    }

    static final class NeverUndoes extends Trying {
        @Override
        public @Nullable Counted tryRetain(Counted object) {
            return object.count().getAndIncrement() > 0 ? object : null;
        }
    }

    static final class TriesOnce extends Trying {
        @Override
        public @Nullable Counted tryRetain(Counted object) {
            int count = object.count().get();
            return count > 0 && object.count().compareAndSet(count, count + 1) ? object : null;
        }
    }

    static final class AlwaysFails extends Trying {
        @Override
        public @Nullable Counted tryRetain(Counted object) {
            return null;
        }
    }
}
