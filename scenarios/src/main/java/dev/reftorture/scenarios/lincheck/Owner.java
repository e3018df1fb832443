package dev.reftorture.scenarios.lincheck;

import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.Side;
import dev.reftorture.scenarios.ContractViolation;
import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Subject;

/**
 * The references that one thread holds. Lincheck picks operations at random, and an owner that has nothing left skips
 * them, as it would be a bug in the caller to go on.
 */
final class Owner {
    private final Subject subject;
    private final long object;
    private final Side side;
    private int held = 1;

    Owner(Subject subject, long object, Side side) {
        this.subject = subject;
        this.object = object;
        this.side = side;
    }

    /** Lets both owners go, and requires that the object died once and unharmed. */
    static void requireCleanEnd(Owner first, Owner second) {
        first.releaseAll();
        second.releaseAll();
        Observed end = new Observed();
        first.subject.finish(first.object, end);
        if (!end.toString().equals("destroyed=1")) {
            throw new ContractViolation("With every reference released, the object ended as: " + end + ".");
        }
    }

    boolean holds() {
        return held > 0;
    }

    void retain() {
        if (holds()) {
            subject.retain(object);
            held++;
        }
    }

    /** Returns whether this call destroyed the object. Each owner has its own destructor, which tells them apart. */
    boolean release() {
        if (!holds()) {
            return false;
        }
        held--;
        subject.release(object, side);
        return subject.tally(object, Ledger.destroyedBy(side)) > 0;
    }

    private void releaseAll() {
        while (holds()) {
            release();
        }
    }
}
