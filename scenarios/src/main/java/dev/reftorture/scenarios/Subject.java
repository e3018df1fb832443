package dev.reftorture.scenarios;

import static dev.reftorture.runtime.Binding.ELEMENT_BYTES;
import static dev.reftorture.runtime.Binding.PAYLOAD_WORDS;
import static dev.reftorture.runtime.Header.blockOf;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.Side;
import org.jspecify.annotations.Nullable;

/**
 * A runtime in the words that scenarios use. The payload is reached through {@code memory} and not through the binding,
 * because a call would be a fence. A record, because the JIT then takes its parts for constants.
 */
public record Subject(Binding binding, Memory memory) {
    /** How many elements a buffer has. */
    public static final int ELEMENTS = 3;

    private static final long PAYLOAD_BYTES = (long) PAYLOAD_WORDS * Long.BYTES;

    /** An object with a zeroed payload. */
    public long createWithOwners(int owners) {
        long object = allocate(PAYLOAD_BYTES, owners);
        for (int word = 0; word < PAYLOAD_WORDS; word++) {
            write(object, word, 0);
        }
        return object;
    }

    public long createImmortal() {
        long object = createWithOwners(1);
        memory.store(object + Header.STRONG_COUNT, Header.IMMORTAL, Order.RELAXED);
        return object;
    }

    /** A buffer of zeroes whose header has no function and no length yet: its owners bring those as they leave. */
    public long createBufferWithOwners(int owners) {
        long buffer = allocate((long) ELEMENTS * ELEMENT_BYTES, owners);
        for (int index = 0; index < ELEMENTS; index++) {
            memory.store(element(buffer, index), buffer + index, Order.PLAIN);
            writeElement(buffer, index, 0);
        }
        return buffer;
    }

    public Lists lists() {
        return new Lists(this);
    }

    public Tables tables() {
        return new Tables(this);
    }

    public Chains chains() {
        return new Chains(this);
    }

    /** As {@link #createBufferWithOwners}, with the length in its header from the start. */
    public long createCountedBufferWithOwners(int owners) {
        long buffer = createBufferWithOwners(owners);
        binding.runtime().storeElemCount(buffer, ELEMENTS);
        return buffer;
    }

    public void retain(long object) {
        binding.runtime().inc(object);
    }

    public void release(long object) {
        release(object, Side.A);
    }

    public void release(long object, Side destructor) {
        binding.runtime().dec(object, binding.destructor(destructor));
    }

    public boolean isUnique(long object) {
        return binding.runtime().isUnique(object);
    }

    public long count(long object) {
        return binding.runtime().count(object);
    }

    public long read(long object, int word) {
        return memory.load(word(object, word), Order.PLAIN);
    }

    public void write(long object, int word, long value) {
        memory.store(word(object, word), value, Order.PLAIN);
    }

    /** Through the binding, unlike {@link #read}. */
    public long loadRelaxed(long object, int word) {
        return binding.loadRelaxed(word(object, word));
    }

    /** Through the binding, unlike {@link #write}. */
    public void storeRelaxed(long object, int word, long value) {
        binding.storeRelaxed(word(object, word), value);
    }

    public long readElement(long buffer, int index) {
        return read(element(buffer, index), 1);
    }

    public void writeElement(long buffer, int index, long value) {
        write(element(buffer, index), 1, value);
    }

    public void offer(long buffer, Offer offer) {
        binding.runtime().storeElemDec(buffer, function(offer));
    }

    public Offer winner(long buffer) {
        long function = memory.load(buffer + Header.ELEM_DEC_FN, Order.RELAXED);
        if (function == function(Offer.A)) {
            return Offer.A;
        }
        return function == function(Offer.B) ? Offer.B : Offer.NONE;
    }

    public void releaseBuffer(long buffer, Offer offer) {
        binding.runtime().bufferDec(buffer, ELEMENTS, ELEMENTS, ELEMENT_BYTES, function(offer));
    }

    /** Releases a slice that shows the one element at {@code index}. */
    public void releaseSlice(long buffer, int index, Offer offer) {
        long data = element(buffer, index);
        binding.runtime().bufferDec(data, 1, Header.sliceCap(data - buffer), ELEMENT_BYTES, function(offer));
    }

    public long tally(long object, Ledger entry) {
        return entry.read(memory, blockOf(object));
    }

    public long seenByDestructor(long object) {
        return tally(object, Ledger.SEEN);
    }

    /** Reports what became of an object, and frees it if it still lives: jcstress has no other place for that. */
    public void finish(long object, Observed result) {
        result.destroyed = tally(object, Ledger.DESTROYED_BY_A) + tally(object, Ledger.DESTROYED_BY_B);
        result.fault = inspectAndFree(object, result.destroyed > 0);
    }

    /** As {@link #finish}. A buffer has no destructor of its own, so it counts as destroyed when it is freed. */
    public void finishBuffer(long buffer, Observed result) {
        result.cleanedByA = tally(buffer, Ledger.CLEANED_BY_A);
        result.cleanedByB = tally(buffer, Ledger.CLEANED_BY_B);
        result.destroyed = tally(buffer, Ledger.FREES);
        result.fault = inspectAndFree(buffer, result.cleanedByA + result.cleanedByB > 0);
    }

    /** As {@link #finish}, for several objects. */
    public void finishEach(long[] objects, Observed result) {
        long digits = 0;
        for (int index = objects.length - 1; index >= 0; index--) {
            long destroyed = tally(objects[index], Ledger.DESTROYED_BY_A);
            digits = 10 * digits + destroyed;
            result.note(inspectAndFree(objects[index], destroyed > 0));
        }
        result.eachDestroyed = digits;
    }

    /** Frees the object if it still lives, and names any damage to it. */
    @Nullable
    Fault inspectAndFree(long object, boolean destructorRan) {
        long frees = tally(object, Ledger.FREES);
        if (frees == 0) {
            binding.runtime().free(object, binding.runtime().dataSize(object), Long.BYTES);
        }
        if (frees > 1) {
            return Fault.DOUBLE_FREE;
        } else if (tally(object, Ledger.FATALS) > 0) {
            return Fault.FATAL_ERROR;
        } else if (frees == 0) {
            return destructorRan ? Fault.NOT_FREED : null;
        }
        return isPoisonIntact(object) ? null : Fault.WRITE_AFTER_FREE;
    }

    private boolean isPoisonIntact(long object) {
        long guarded = tally(object, Ledger.GUARDED_BYTES);
        for (long at = Ledger.FIRST_POISONED_BYTE; at < guarded; at += Long.BYTES) {
            if (memory.load(blockOf(object) + at, Order.PLAIN) != Ledger.POISON) {
                return false;
            }
        }
        return true;
    }

    long allocate(long bytes, int owners) {
        long object = binding.runtime().alloc(bytes, Long.BYTES);
        for (int owner = 1; owner < owners; owner++) {
            retain(object);
        }
        return object;
    }

    long function(Offer offer) {
        return offer == Offer.NONE ? 0 : binding.elementDestructor(offer == Offer.A ? Side.A : Side.B);
    }

    private static long word(long object, int word) {
        return object + (long) word * Long.BYTES;
    }

    private static long element(long buffer, int index) {
        return buffer + (long) index * ELEMENT_BYTES;
    }
}
