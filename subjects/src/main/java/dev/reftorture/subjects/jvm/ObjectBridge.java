package dev.reftorture.subjects.jvm;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.scenarios.ContractViolation;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An object adapter as stressed threads call it. What the code throws is kept and goes no further: when one jcstress
 * actor dies the others spin for ever.
 */
public final class ObjectBridge implements Adapter<Object> {
    private final ObjectAdapter<Object> code;
    private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    private volatile boolean destroyedElsewhere;

    /** Whom a destructor on the calling thread concerns. */
    private final ThreadLocal<Consumer<Payload>> destroyed =
            ThreadLocal.withInitial(() -> _ -> destroyedElsewhere = true);

    @SuppressWarnings("unchecked") // It is given only the references that it has returned.
    public ObjectBridge(ObjectAdapter<?> code) {
        this.code = (ObjectAdapter<Object>) code;
    }

    /** The adapter for the calling thread, until it asks again. */
    public Adapter<Object> reportingTo(Consumer<Payload> listener) {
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
    public @Nullable Object call(Operation operation, @Nullable Object first, @Nullable Object second) {
        return get(() -> switch (operation) {
            case NEW -> code.create(new Words());
            case SLOT_NEW -> code.slotNew(first);
            case QUIESCE -> null;
            default -> callWith(operation, Objects.requireNonNull(first), second);
        });
    }

    @Override
    public boolean ask(Operation operation, Object reference) {
        return Boolean.TRUE.equals(call(operation, reference, null));
    }

    @Override
    public long setOnce(Object reference, long value) {
        Long found = get(() -> code.setOnce(reference, value));
        return found == null ? 0 : found;
    }

    @Override
    public Payload payload(Object reference) {
        if (get(() -> code.payload(reference)) instanceof Payload words) {
            return words;
        }
        thrown.compareAndSet(
                null,
                new ContractViolation(
                        "payload() did not return what create() was given. The object may have been destroyed early."));
        return new Words();
    }

    private @Nullable Object callWith(Operation operation, Object first, @Nullable Object second) {
        switch (operation) {
            case RELEASE -> code.release(first);
            case RELEASE_WEAK -> code.releaseWeak(first);
            case MAKE_IMMORTAL -> code.makeImmortal(first);
            case IMMORTALIZE -> code.immortalize(first);
            case SLOT_STORE -> code.slotStore(first, second);
            case SLOT_FREE -> code.slotFree(first);
            default -> {
                return answer(operation, first);
            }
        }
        return null;
    }

    private @Nullable Object answer(Operation operation, Object reference) {
        return switch (operation) {
            case RETAIN -> code.retain(reference);
            case TRY_RETAIN -> code.tryRetain(reference);
            case DOWNGRADE -> code.downgrade(reference);
            case UPGRADE -> code.upgrade(reference);
            case SLOT_LOAD -> code.slotLoad(reference);
            case DETACH -> code.detach(reference);
            case IS_UNIQUE -> code.isUnique(reference);
            case RELEASE_LAST -> code.releaseLast(reference);
            default -> throw new IllegalArgumentException("An object adapter has no " + operation);
        };
    }

    private <T> @Nullable T get(Supplier<@Nullable T> call) {
        try {
            return call.get();
        } catch (Throwable e) {
            thrown.compareAndSet(null, e);
            return null;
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
        public dev.reftorture.api.Payload copy() {
            Words copy = new Words();
            System.arraycopy(words, 0, copy.words, 0, WORDS);
            return copy;
        }

        @Override
        public void destroyed() {
            destroyed.get().accept(this);
        }
    }
}
