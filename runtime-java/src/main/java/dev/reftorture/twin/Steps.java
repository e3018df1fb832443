package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.ELEM_COUNT;
import static dev.reftorture.runtime.Header.ELEM_DEC_FN;
import static dev.reftorture.runtime.Header.IMMORTAL;
import static dev.reftorture.runtime.Header.STRONG_COUNT;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.TableLayout;

/** The steps that are easy to get wrong, and their orders. A control overrides one method. */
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

    /** The memory as the runtime uses it. */
    Memory accessTo(Memory memory) {
        return memory;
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

    /** A copy owns its elements as much as the original does. */
    void retainCopied(FunctionTable functions, long element, ElementType type) {
        functions.call(type.incFn(), element);
    }

    /** The copy's last owner may pass null, as the original's may. */
    void carryElemDec(Memory memory, long copy, long original) {
        offerElemDec(memory, copy, elemDecFn(memory, original));
    }

    /** All of the original's elements, however few of them the last owner showed. */
    ListValue elementsToClean(Memory memory, ListValue shown) {
        long count = memory.load(shown.original() + ELEM_COUNT, ELEMENT_INFO);
        return new ListValue(shown.original(), count, count);
    }

    /** A tombstone's entry was released when it was removed. */
    boolean holdsEntry(int bucket) {
        return bucket == TableLayout.OCCUPIED;
    }

    /** Retains first, because the old value may be the new one, or its only owner. */
    void replaceReference(OriRuntime runtime, Memory memory, long target, long value, long dropFn) {
        runtime.inc(value);
        long old = memory.load(target, Order.PLAIN);
        memory.store(target, value, Order.PLAIN);
        runtime.dec(old, dropFn);
    }

    void replaceList(OriRuntime runtime, Memory memory, long target, ListValue value, ElementType type) {
        runtime.listInc(value.data(), value.cap());
        ListValue old = ListValue.read(memory, target);
        value.write(memory, target);
        runtime.bufferDec(old.data(), old.len(), old.cap(), type.size(), type.decFn());
    }

    static long elemDecFn(Memory memory, long object) {
        return memory.load(object + ELEM_DEC_FN, ELEMENT_INFO);
    }

    /** Looking first keeps an immortal count from changing even for a moment. */
    private static boolean isImmortal(Memory memory, long object) {
        return memory.load(object + STRONG_COUNT, READ_OUT) == IMMORTAL;
    }
}
