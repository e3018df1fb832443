package dev.reftorture.soak.run;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.Twin;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The twin of {@code soak.c}, with the runtime that calls it. */
final class TwinDestructors {
    static final Destructors NAMES = new Destructors(0xD0, 0xDE, 0x1E);

    private final Memory memory;
    private final OriRuntime runtime;
    private final AtomicLong staleReads = new AtomicLong();

    TwinDestructors(Memory memory, @Nullable Control control) {

        this.memory = memory;
        this.runtime = Twin.on(memory, this::call, control);
    }

    OriRuntime runtime() {
        return runtime;
    }

    long staleReads() {
        return staleReads.get();
    }

    private void call(long function, long value) {
        if (function == NAMES.dropObject()) {
            Ledger.DESTROYED_BY_A.add(memory, Header.blockOf(value), 1);
        }
        boolean retain = function == NAMES.retainElement();
        long shape = load(value);
        if (isStale(shape)) {
            return;
        }
        for (long word = value + Long.BYTES; shape > 0; word += Long.BYTES, shape >>= Shape.KIND_BITS) {
            if ((shape & Shape.KIND_MASK) == Shape.OBJECT) {
                countObject(load(word), retain);
            } else if ((shape & Shape.KIND_MASK) == Shape.LIST) {
                countList(word, retain);
            }
        }
    }

    private void countObject(long object, boolean retain) {
        if (isStale(object)) {
            return;
        }
        if (retain) {
            runtime.inc(object);
        } else {
            runtime.dec(object, NAMES.dropObject());
        }
    }

    private void countList(long words, boolean retain) {
        long data = load(words);
        long len = load(words + 8);
        long cap = load(words + 16);
        long elemSize = load(words + 24);
        if (isStale(data) || isStale(len) || isStale(cap) || isStale(elemSize)) {
            return;
        }
        if (retain) {
            runtime.listInc(data, cap);
        } else {
            runtime.bufferDec(data, len, cap, elemSize, 0);
        }
    }

    private long load(long address) {
        return memory.load(address, Order.PLAIN);
    }

    private boolean isStale(long word) {
        if (word == Ledger.POISON) {
            staleReads.incrementAndGet();
        }
        return word == Ledger.POISON;
    }
}
