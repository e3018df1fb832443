package dev.reftorture.subjects.jvm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import dev.reftorture.scenarios.ContractViolation;
import dev.reftorture.scenarios.contract.Violation;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One object and the two threads that hold references to it. Each skips a call that it has no reference for. */
public final class Owners<R> implements Payload {
    final Owner a = new Owner();
    final Owner b = new Owner();

    private final ObjectAdapter<R> code;
    private final boolean asksUnique;
    private final RandomCalls calls;

    /** Rises after a reference is had and falls before it is given up, so it is never above the true number. */
    private final AtomicInteger held = new AtomicInteger();

    private final AtomicInteger destructions = new AtomicInteger();
    private volatile @Nullable Violation inDestructor;

    private record Held<R>(R reference, @Nullable Held<R> rest) {}

    public Owners(ObjectAdapter<R> code, boolean asksUnique, RandomCalls calls) {
        this.code = code;
        this.asksUnique = asksUnique;
        this.calls = calls;
        R first = code.create(this);
        a.take(first);
        switch (calls) {
            case STRONG -> b.take(code.retain(first));
            case WEAK -> {
                a.weak = code.downgrade(first);
                b.weak = code.downgrade(first);
            }
            case TRY_RETAIN -> {
                b.take(code.retain(first));
                b.release();
            }
        }
    }

    /** Throws nothing, since the code could swallow it. */
    @Override
    public void destroyed() {
        if (destructions.incrementAndGet() > 1) {
            inDestructor = Violation.DESTROYED_TWICE;
        } else if (held.get() > 0) {
            inDestructor = Violation.DESTROYED_EARLY;
        }
    }

    void finish() {
        a.releaseAll();
        b.releaseAll();
        requireSoundDestructor();
        require(destructions.get() > 0, Violation.NEVER_DESTROYED);
    }

    private void requireSoundDestructor() {
        Violation found = inDestructor;
        if (found != null) {
            require(false, found);
        }
    }

    private static void require(boolean kept, Violation otherwise) {
        if (!kept) {
            throw new ContractViolation(otherwise.sentence());
        }
    }

    final class Owner {
        private @Nullable Held<R> strong;
        private @Nullable R weak;

        /** The strong reference that it got last, which it may have released since. */
        private @Nullable R latest;

        void retain() {
            Held<R> top = strong;
            if (top != null) {
                take(code.retain(top.reference));
            }
        }

        void release() {
            Held<R> top = strong;
            if (top != null) {
                strong = top.rest;
                held.decrementAndGet();
                code.release(top.reference);
                requireSoundDestructor();
            }
        }

        void use() {
            Held<R> top = strong;
            if (top != null) {
                require(destructions.get() == 0, Violation.DESTROYED_EARLY);
                require(Owners.this.equals(code.payload(top.reference)), Violation.WRONG_PAYLOAD);
                if (asksUnique && code.isUnique(top.reference)) {
                    // The other owner's try can succeed just after a true answer.
                    require(
                            calls == RandomCalls.TRY_RETAIN ? top.rest == null : held.get() == 1,
                            Violation.FALSELY_UNIQUE);
                }
            }
        }

        void tryRetain() {
            boolean wasDead = destructions.get() > 0;
            R retained = code.tryRetain(requireNonNull(latest));
            if (retained == null) {
                require(strong == null, Violation.TRY_RETAIN_FAILED);
            } else {
                require(!wasDead, Violation.RETAINED_DEAD);
                take(retained);
            }
        }

        void upgrade() {
            R reference = weak;
            if (reference != null) {
                R upgraded = code.upgrade(reference);
                if (upgraded == null) {
                    require(strong == null, Violation.UPGRADE_FAILED);
                } else {
                    take(upgraded);
                }
            }
        }

        void releaseWeak() {
            R reference = weak;
            if (reference != null) {
                weak = null;
                code.releaseWeak(reference);
            }
        }

        private void take(R reference) {
            require(reference != null, Violation.NULL_REFERENCE);
            strong = new Held<>(reference, strong);
            latest = reference;
            held.incrementAndGet();
            require(destructions.get() == 0, Violation.DESTROYED_EARLY);
        }

        private void releaseAll() {
            while (strong != null) {
                release();
            }
            releaseWeak();
        }
    }
}
