package dev.reftorture.twin;

import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;

/** The twin of {@code lists.c}: one change to the list at {@code address}, which held {@code old}. */
record CopyOnWrite(OriRuntime runtime, Ownership owners, long address, ListValue old, ElementType type) {
    private static final long MIN_CAPACITY = 4;

    void push(long element) {
        if (!checkList()) {
            return;
        }
        if (mayChangeInPlace()) {
            pushInPlace(element);
            return;
        }
        long cap = grownCapacity();
        ListValue copy = cap == 0 ? ListValue.EMPTY : copy(cap);
        if (copy.data() != 0) {
            append(copy, element);
            releaseIfCopied(copy);
        }
    }

    void set(long index, long element) {
        if (!checkList()) {
            return;
        }
        if (index < 0 || index >= old.len()) {
            owners.fatal("index is out of range", old.original());
            return;
        }
        ListValue changed = writable();
        if (changed.data() != 0) {
            releaseElement(changed, index);
            moveElement(slot(changed, index), element);
            publish(changed);
            releaseIfCopied(changed);
        }
    }

    boolean pop(long popped) {
        if (!checkList() || old.len() == 0) {
            return false;
        }
        ListValue changed = writable().withLen(old.len() - 1);
        if (changed.data() == 0) {
            return false;
        }
        if (popped == 0) {
            releaseElement(changed, changed.len());
        } else {
            moveElement(popped, slot(changed, changed.len()));
        }
        publish(changed);
        releaseIfCopied(changed);
        return true;
    }

    private boolean checkList() {
        if (!owners.checkExtent(old.len(), type.size(), old.original())) {
            return false;
        }
        if (old.data() == 0 ? old.len() > 0 : !old.isSlice() && old.len() > old.cap()) {
            owners.fatal("length is above the capacity", old.original());
            return false;
        }
        return true;
    }

    private boolean mayChangeInPlace() {
        return !old.isSlice() && runtime.isUnique(old.data());
    }

    /** Room for a push, or 0 after a fatal error. Doubling keeps a run of pushes linear. */
    private long grownCapacity() {
        long cap = Math.max(MIN_CAPACITY, 2 * old.len());
        return owners.checkExtent(old.len(), 2, old.original()) && owners.checkExtent(cap, type.size(), old.original())
                ? cap
                : 0;
    }

    private void pushInPlace(long element) {
        runtime.storeElemDec(old.data(), type.decFn());
        if (old.len() < old.cap()) {
            append(old, element);
            return;
        }
        long bytes = old.len() * type.size();
        long offset = element - old.data();
        long cap = grownCapacity();
        long moved = cap == 0 ? 0 : runtime.realloc(old.data(), bytes, cap * type.size(), type.align());
        if (moved != 0) {
            // One of the list's own elements has moved with it.
            append(new ListValue(moved, old.len(), cap), offset >= 0 && offset < bytes ? moved + offset : element);
        }
    }

    /** The same elements in a buffer that only the caller can see. */
    private ListValue writable() {
        if (!mayChangeInPlace()) {
            return copy(old.len());
        }
        runtime.storeElemDec(old.data(), type.decFn());
        return old;
    }

    private ListValue copy(long cap) {
        ListValue copy = new ListValue(runtime.alloc(cap * type.size(), type.align()), old.len(), cap);
        if (copy.data() == 0 || old.data() == 0) {
            runtime.storeElemDec(copy.data(), type.decFn());
            return copy;
        }
        Bytes.move(owners.memory(), copy.data(), old.data(), old.len() * type.size());
        for (long index = 0; type.incFn() != 0 && index < old.len(); index++) {
            owners.steps().retainCopied(owners.functions(), slot(copy, index), type);
        }
        runtime.storeElemDec(old.original(), type.decFn());
        owners.steps().carryElemDec(owners.memory(), copy.data(), old.original());
        return copy;
    }

    private void append(ListValue roomy, long element) {
        moveElement(slot(roomy, roomy.len()), element);
        publish(roomy.withLen(roomy.len() + 1));
    }

    private void releaseElement(ListValue list, long index) {
        long clean = Steps.elemDecFn(owners.memory(), list.data());
        if (clean != 0) {
            owners.functions().call(clean, slot(list, index));
        }
    }

    private void moveElement(long target, long source) {
        runtime.collections().memmoveElements(target, source, 1, type.size());
    }

    private void publish(ListValue changed) {
        runtime.storeElemCount(changed.data(), changed.len());
        changed.write(owners.memory(), address);
    }

    /** Comes last, because an element that was passed in may lie in the old buffer. */
    private void releaseIfCopied(ListValue changed) {
        if (changed.data() != old.data()) {
            runtime.bufferDec(old.data(), old.len(), old.cap(), type.size(), 0);
        }
    }

    private long slot(ListValue list, long index) {
        return list.data() + index * type.size();
    }
}
