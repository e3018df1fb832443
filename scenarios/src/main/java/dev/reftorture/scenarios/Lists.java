package dev.reftorture.scenarios;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;

/**
 * Lists whose elements are counted objects. Each owner has a variable: a block of its own with its list, the element
 * type, and room for the element that goes in or comes out. Owners never pass an {@code elem_dec_fn}, so the one that
 * the header got at the start has to last.
 */
public record Lists(Subject subject) {
    private static final long CAPACITY = 5;
    private static final long TYPE = ListValue.BYTES;
    private static final long ELEMENT = TYPE + ElementType.BYTES;
    private static final long VARIABLE_BYTES = ELEMENT + Long.BYTES;

    /** Objects with one owner each, which hold 1, 2, 3 and so on. */
    public long[] createElements(int count) {
        long[] elements = new long[count];
        for (int index = 0; index < count; index++) {
            elements[index] = subject.createWithOwners(1);
            subject.write(elements[index], 0, index + 1L);
        }
        return elements;
    }

    /** A list that takes over the first {@code len} elements. No variable holds its one reference yet. */
    public ListValue create(long[] elements, int len) {
        long buffer = subject.allocate(CAPACITY * Long.BYTES, 1);
        for (int index = 0; index < len; index++) {
            subject.write(buffer, index, elements[index]);
        }
        runtime().storeElemDec(buffer, kit().releaseSlot());
        runtime().storeElemCount(buffer, len);
        return new ListValue(buffer, len, CAPACITY);
    }

    /** A variable that takes over the caller's reference. */
    public long own(ListValue list) {
        long variable = subject.allocate(VARIABLE_BYTES, 1);
        list.write(memory(), variable);
        new ElementType(Long.BYTES, Long.BYTES, kit().retainSlot(), 0).write(memory(), variable + TYPE);
        return variable;
    }

    /** A variable with a reference of its own. */
    public long share(ListValue list) {
        runtime().listInc(list.data(), list.cap());
        return own(list);
    }

    public long shareSlice(ListValue list, int first, int count) {
        return share(list.slice(first, count, Long.BYTES));
    }

    public ListValue valueOf(long variable) {
        return ListValue.read(memory(), variable);
    }

    public long typeOf(long variable) {
        return variable + TYPE;
    }

    public void push(long variable, long element) {
        runtime().collections().push(variable, typeOf(variable), passed(variable, element));
    }

    public void set(long variable, int index, long element) {
        runtime().collections().set(variable, typeOf(variable), index, passed(variable, element));
    }

    /** Releases the element that comes out. */
    public void pop(long variable) {
        runtime().collections().pop(variable, typeOf(variable), 0);
    }

    /** What the elements hold, a digit each, or poison if any has been freed. */
    public long read(long variable) {
        ListValue list = valueOf(variable);
        long digits = 0;
        for (int index = 0; index < list.len(); index++) {
            long element = subject.read(list.data(), index);
            long held = element == Ledger.POISON ? element : subject.read(element, 0);
            if (held == Ledger.POISON) {
                return held;
            }
            digits = 10 * digits + held;
        }
        return digits;
    }

    public void release(long variable) {
        ListValue list = valueOf(variable);
        runtime().bufferDec(list.data(), list.len(), list.cap(), Long.BYTES, 0);
    }

    /** Reports what became of the elements and of each buffer, once every variable has been released. */
    public void finish(ListValue original, long[] elements, Observed result, long... variables) {
        subject.finishEach(elements, result);
        finishBuffer(original.data(), result);
        for (long variable : variables) {
            long buffer = valueOf(variable).original();
            if (buffer != original.data()) {
                finishBuffer(buffer, result);
            }
            runtime().free(variable, VARIABLE_BYTES, Long.BYTES);
        }
    }

    private void finishBuffer(long buffer, Observed result) {
        boolean leaked = subject.tally(buffer, Ledger.FREES) == 0;
        result.note(subject.inspectAndFree(buffer, false));
        result.note(leaked ? Fault.LEAKED : null);
    }

    private long passed(long variable, long element) {
        memory().store(variable + ELEMENT, element, Order.PLAIN);
        return variable + ELEMENT;
    }

    private OriRuntime runtime() {
        return subject.binding().runtime();
    }

    private KitFunctions kit() {
        return subject.binding().kit();
    }

    private Memory memory() {
        return subject.memory();
    }
}
