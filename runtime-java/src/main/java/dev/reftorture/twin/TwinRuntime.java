package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.DATA_SIZE;
import static dev.reftorture.runtime.Header.ELEM_COUNT;
import static dev.reftorture.runtime.Header.IMMORTAL;
import static dev.reftorture.runtime.Header.STRONG_COUNT;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.OriRuntime;
import java.util.concurrent.atomic.LongAdder;

/** The twin of {@code core.c} and {@code buffers.c}. A record, because the JIT then takes its parts for constants. */
record TwinRuntime(Memory memory, Steps steps, Blocks blocks, Ownership owners) implements OriRuntime {
    static TwinRuntime of(Memory given, Steps steps, FunctionTable functions, Diagnostics diagnostics) {
        Memory memory = steps.accessTo(given);
        Blocks blocks = new Blocks(memory, new LongAdder(), diagnostics);
        if (diagnostics.switches().checkingLeaks()) {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> diagnostics.reportLeaks(blocks.live().sum())));
        }
        return new TwinRuntime(memory, steps, blocks, new Ownership(memory, steps, functions, blocks));
    }

    @Override
    public long alloc(long size, long align) {
        return blocks.create(size, align);
    }

    @Override
    public long realloc(long object, long oldSize, long newSize, long align) {
        return object == 0 ? 0 : blocks.move(object, oldSize, newSize, align);
    }

    @Override
    public void free(long object, long size, long align) {
        if (object != 0 && blocks.checkLayout(size, align)) {
            blocks.free(object);
        }
    }

    @Override
    public void inc(long object) {
        if (object == 0) {
            return;
        }
        long before = steps.countUp(memory, object);
        blocks.diagnostics().counted(object, before, 1);
        if (before == IMMORTAL - 1) {
            owners.fatal("increment overflows the count", object);
        }
    }

    @Override
    public void dec(long object, long dropFn) {
        if (object == 0 || !owners.giveUpReference(object)) {
            return;
        }
        if (dropFn == 0) {
            blocks.free(object);
        } else {
            owners.destroy(object, () -> owners.functions().call(dropFn, object));
        }
    }

    @Override
    public boolean isUnique(long object) {
        return object != 0 && steps.isSoleOwner(memory, object);
    }

    @Override
    public boolean isUniqueOrNull(long object) {
        return object == 0 || steps.isSoleOwner(memory, object);
    }

    @Override
    public long count(long object) {
        return object == 0 ? 0 : memory.load(object + STRONG_COUNT, Steps.READ_OUT);
    }

    @Override
    public long dataSize(long object) {
        return object == 0 ? 0 : memory.load(object + DATA_SIZE, Order.PLAIN);
    }

    @Override
    public long liveCount() {
        return blocks.live().sum();
    }

    @Override
    public void listInc(long data, long cap) {
        inc(new ListValue(data, 0, cap).original());
    }

    @Override
    public void bufferDec(long data, long len, long cap, long elemSize, long elemDecFn) {
        ListValue list = new ListValue(data, len, cap);
        long original = list.original();
        if (data == 0 || !owners.checkExtent(len, elemSize, original)) {
            return;
        }
        storeElemDec(original, elemDecFn);
        if (!list.isSlice()) {
            storeElemCount(original, len);
        }
        if (owners.giveUpReference(original)) {
            destroyBuffer(list, elemSize);
        }
    }

    @Override
    public void bufferDropUnique(long data, long len, long cap, long elemSize, long elemDecFn) {
        if (data == 0) {
            return;
        }
        ListValue list = new ListValue(data, len, cap);
        if (list.isSlice()) {
            owners.fatal("drop_unique of a slice", list.original());
        } else if (owners.checkExtent(len, elemSize, data)) {
            storeElemDec(data, elemDecFn);
            storeElemCount(data, len);
            destroyBuffer(list, elemSize);
        }
    }

    @Override
    public void storeElemDec(long data, long elemDecFn) {
        if (data != 0) {
            steps.offerElemDec(memory, data, elemDecFn);
        }
    }

    @Override
    public void storeElemCount(long data, long count) {
        if (data != 0 && owners.checkExtent(count, 1, data)) {
            memory.store(data + ELEM_COUNT, count, Steps.ELEMENT_INFO);
        }
    }

    @Override
    public OriCollections collections() {
        return new TwinCollections(this, memory, owners);
    }

    /** Trusts the header alone: the last owner may have passed null, or may show only a part. */
    private void destroyBuffer(ListValue shown, long elemSize) {
        long clean = Steps.elemDecFn(memory, shown.original());
        if (clean == 0) {
            blocks.free(shown.original());
            return;
        }
        ListValue elements = steps.elementsToClean(memory, shown);
        owners.destroy(shown.original(), () -> {
            for (long index = 0; index < elements.len(); index++) {
                owners.functions().call(clean, elements.data() + index * elemSize);
            }
        });
    }
}
