package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.ELEM_DEC_FN;
import static dev.reftorture.runtime.Header.IMMORTAL;
import static dev.reftorture.runtime.Header.STRONG_COUNT;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** The steps on which threads can collide, and their orders. A control overrides one method. */
class Steps {
    /** The caller already holds a reference, so there is nothing to publish or to learn. */
    static final Order INCREMENT = Order.RELAXED;

    /** {@code elem_dec_fn} and {@code elem_count} reach the last owner through the decrement that follows them. */
    static final Order ELEMENT_INFO = Order.RELAXED;

    /** Immortality is set before an object is shared, and read-outs promise no ordering. */
    static final Order READ_OUT = Order.RELAXED;

    /** Publishes this owner's accesses to whichever thread destroys the object or finds it unique. */
    Order decrementOrder() {
        return Order.RELEASE;
    }

    /** Takes in what every earlier decrement published, before the destructor and the free. */
    Order lastOwnerOrder() {
        return Order.ACQUIRE;
    }

    /** A caller that hears "unique" goes on to mutate, so it must come after the owners that left. */
    Order isUniqueOrder() {
        return Order.ACQUIRE;
    }

    /** Returns the count before. */
    long countUp(Memory memory, long object) {
        return isImmortal(memory, object) ? IMMORTAL : memory.getAndAdd(object + STRONG_COUNT, 1, INCREMENT);
    }

    /** Returns the count before. */
    long countDown(Memory memory, long object) {
        return isImmortal(memory, object) ? IMMORTAL : memory.getAndAdd(object + STRONG_COUNT, -1, decrementOrder());
    }

    boolean isSoleOwner(Memory memory, long object) {
        return memory.load(object + STRONG_COUNT, isUniqueOrder()) == 1;
    }

    void offerElemDec(Memory memory, long object, long offered) {
        if (offered != 0) {
            memory.compareAndExchange(object + ELEM_DEC_FN, 0, offered, ELEMENT_INFO);
        }
    }

    /** Looking first keeps an immortal count from changing even for a moment. */
    private static boolean isImmortal(Memory memory, long object) {
        return memory.load(object + STRONG_COUNT, READ_OUT) == IMMORTAL;
    }
}
