package dev.reftorture.subjects.jvm;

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

    /** Rises after a reference is had and falls before it is given up, so it is never above the true number. */
    private final AtomicInteger held = new AtomicInteger();

    private final AtomicInteger destructions = new AtomicInteger();
    private volatile @Nullable Violation inDestructor;

    private record Held<R>(R reference, @Nullable Held<R> rest) {}

    public Owners(ObjectAdapter<R> code, boolean asksUnique, boolean weak) {
        this.code = code;
        this.asksUnique = asksUnique;
        R first = code.create(this);
        a.take(first);
        if (weak) {
            a.weak = code.downgrade(first);
            b.weak = code.downgrade(first);
        } else {
            b.take(code.retain(first));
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
                    require(held.get() == 1, Violation.FALSELY_UNIQUE);
                }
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
