package dev.reftorture.subjects.jvm;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.scenarios.ContractViolation;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.Payload;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An object adapter as stressed threads call it. What the code throws is kept and goes no further: when one jcstress
 * actor dies the others spin for ever.
 */
public final class ObjectBridge<R> implements Adapter<R> {
    private final ObjectAdapter<R> code;
    private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    private volatile boolean destroyedElsewhere;

    /** Whom a destructor on the calling thread concerns. */
    private final ThreadLocal<Consumer<Payload>> destroyed =
            ThreadLocal.withInitial(() -> _ -> destroyedElsewhere = true);

    public ObjectBridge(ObjectAdapter<R> code) {
        this.code = code;
    }

    /** The adapter for the calling thread, until it asks again. */
    public Adapter<R> reportingTo(Consumer<Payload> listener) {
        destroyed.set(listener);
        return this;
    }

    /** The first thing that the code has thrown since this was last asked. */
    public Optional<Throwable> takeThrown() {
        return Optional.ofNullable(thrown.getAndSet(null));
    }

    /** Whether a destructor has run on a thread that is none of the scenario's. */
    public boolean hasDestroyedElsewhere() {
        return destroyedElsewhere;
    }

    @Override
    public @Nullable R create() {
        return get(() -> code.create(new Words()));
    }

    @Override
    public @Nullable R retain(R reference) {
        return get(() -> code.retain(reference));
    }

    @Override
    public @Nullable R tryRetain(R reference) {
        return get(() -> code.tryRetain(reference));
    }

    @Override
    public void release(R reference) {
        run(() -> code.release(reference));
    }

    @Override
    public Payload payload(R reference) {
        if (get(() -> code.payload(reference)) instanceof Payload words) {
            return words;
        }
        thrown.compareAndSet(
                null,
                new ContractViolation(
                        "payload() did not return what create() was given. The object may have been destroyed early."));
        return new Words();
    }

    @Override
    public boolean isUnique(R reference) {
        return Boolean.TRUE.equals(get(() -> code.isUnique(reference)));
    }

    @Override
    public @Nullable R downgrade(R reference) {
        return get(() -> code.downgrade(reference));
    }

    @Override
    public @Nullable R upgrade(R weak) {
        return get(() -> code.upgrade(weak));
    }

    @Override
    public void releaseWeak(R weak) {
        run(() -> code.releaseWeak(weak));
    }

    @Override
    public void makeImmortal(R reference) {
        run(() -> code.makeImmortal(reference));
    }

    @Override
    public void quiesce() {
        // An object adapter defers nothing.
    }

    @Override
    public void endThread() {
        // jcstress reuses its threads.
    }

    private <T> @Nullable T get(Supplier<@Nullable T> call) {
        try {
            return call.get();
        } catch (Throwable e) {
            thrown.compareAndSet(null, e);
            return null;
        }
    }

    private void run(Runnable call) {
        try {
            call.run();
        } catch (Throwable e) {
            thrown.compareAndSet(null, e);
        }
    }

    private final class Words implements Payload, dev.reftorture.api.Payload {
        private final long[] words = new long[WORDS];

        @Override
        public long read(int word) {
            return words[word];
        }

        @Override
        public void write(int word, long value) {
            words[word] = value;
        }

        @Override
        public void destroyed() {
            destroyed.get().accept(this);
        }
    }
}
