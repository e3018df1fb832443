package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.TableLayout;

/** The twin of {@code tables.c}, and the way in to copy on write and assignment. */
record TwinCollections(OriRuntime runtime, Memory memory, Ownership owners) implements OriCollections {
    @Override
    public void push(long list, long type, long element) {
        if (list != 0) {
            change(list, type).push(element);
        }
    }

    @Override
    public void set(long list, long type, long index, long element) {
        if (list != 0) {
            change(list, type).set(index, element);
        }
    }

    @Override
    public boolean pop(long list, long type, long popped) {
        return list != 0 && change(list, type).pop(popped);
    }

    @Override
    public void memcpyElements(long target, long source, long count, long elemSize) {
        memmoveElements(target, source, count, elemSize);
    }

    @Override
    public void memmoveElements(long target, long source, long count, long elemSize) {
        if (target != 0 && source != 0 && owners.checkExtent(count, elemSize, 0)) {
            Bytes.move(memory, target, source, count * elemSize);
        }
    }

    @Override
    public void assign(long target, long value, long dropFn) {
        if (target != 0) {
            owners.steps().replaceReference(runtime, memory, target, value, dropFn);
        }
    }

    @Override
    public void assignList(long target, long value, long type) {
        if (target != 0) {
            ListValue list = value == 0 ? ListValue.EMPTY : ListValue.read(memory, value);
            owners.steps().replaceList(runtime, memory, target, list, ElementType.read(memory, type));
        }
    }

    @Override
    public void setBufferDec(long data, long cap, long elemSize, long elemDecFn) {
        if (data == 0 || !owners.checkExtent(cap, elemSize, data)) {
            return;
        }
        runtime.storeElemDec(data, elemDecFn);
        if (owners.giveUpReference(data)) {
            destroySet(data, cap, elemSize);
        }
    }

    @Override
    public void setBufferDropUnique(long data, long cap, long elemSize, long elemDecFn) {
        if (data != 0 && owners.checkExtent(cap, elemSize, data)) {
            runtime.storeElemDec(data, elemDecFn);
            destroySet(data, cap, elemSize);
        }
    }

    @Override
    public void mapBufferDec(long data, long cap, int keySize, int valueSize, long keyDecFn, long valDecFn) {
        if (data != 0
                && owners.checkExtent(cap, keySize, data)
                && owners.checkExtent(cap, valueSize, data)
                && owners.giveUpReference(data)) {
            destroyTable(data, new TableLayout(cap, keySize, valueSize), keyDecFn, valDecFn);
        }
    }

    private CopyOnWrite change(long list, long type) {
        return new CopyOnWrite(runtime, owners, list, ListValue.read(memory, list), ElementType.read(memory, type));
    }

    private void destroySet(long data, long cap, long elemSize) {
        destroyTable(data, new TableLayout(cap, elemSize, 0), Steps.elemDecFn(memory, data), 0);
    }

    private void destroyTable(long data, TableLayout layout, long keyDecFn, long valDecFn) {
        if (keyDecFn == 0 && valDecFn == 0) {
            owners.blocks().free(data);
        } else {
            owners.destroy(data, () -> cleanEntries(data, layout, keyDecFn, valDecFn));
        }
    }

    private void cleanEntries(long data, TableLayout layout, long keyDecFn, long valDecFn) {
        for (long bucket = 0; bucket < layout.cap(); bucket++) {
            if (!owners.steps().holdsEntry(Bytes.load(memory, data + bucket))) {
                continue;
            }
            if (keyDecFn != 0) {
                owners.functions().call(keyDecFn, data + layout.key(bucket));
            }
            if (valDecFn != 0) {
                owners.functions().call(valDecFn, data + layout.value(bucket));
            }
        }
    }
}
