package dev.reftorture.soak.run;

import dev.reftorture.api.Memory;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list operations for one type of element, as calls to the runtime. All but {@link #get} consume their operands. */
record ListCode(Heap heap, Type element) {
    /** One of the runtime's copy-on-write functions. It gets the addresses of its arguments. */
    private interface Change {
        void make(OriCollections runtime, long list, long type, long value);
    }

    ListRef of(List<long[]> elements) {
        long size = Shape.bytesOf(element);
        if (elements.isEmpty()) {
            return new ListRef(0, 0, 0, size);
        }
        OriRuntime runtime = heap.platform().runtime();
        ListRef list =
                new ListRef(runtime.alloc(elements.size() * size, Long.BYTES), elements.size(), elements.size(), size);
        heap.adopt(list.data(), Heap.Kind.BUFFER);
        for (int index = 0; index < elements.size(); index++) {
            heap.store(list.slot(index), Shape.of(element, elements.get(index), 0), elements.get(index));
        }
        runtime.storeElemDec(list.data(), counter().cleanerOf(element));
        runtime.storeElemCount(list.data(), list.len());
        return list;
    }

    long[] get(ListRef list, long index) {
        heap.requireAlive(list);
        return heap.load(list.buffer(), list.slot(Math.floorMod(index, list.len())), element.words());
    }

    ListRef push(ListRef list, long[] value) {
        return change(list, value, OriCollections::push);
    }

    ListRef set(ListRef list, long index, long[] value) {
        if (list.len() == 0) {
            counter().release(element, value);
            return list;
        }
        return change(
                list,
                value,
                (runtime, at, type, given) -> runtime.set(at, type, Math.floorMod(index, list.len()), given));
    }

    ListRef pop(ListRef list) {
        return change(list, null, (runtime, at, type, _) -> runtime.pop(at, type, 0));
    }

    /** The slice takes over the list's reference. */
    ListRef slice(ListRef list, long from, long count) {
        heap.requireAlive(list);
        if (list.data() == 0) {
            return list;
        }
        long start = Math.floorMod(from, list.len() + 1);
        long len = Math.floorMod(count, list.len() - start + 1);
        return new ListRef(list.slot(start), len, Header.sliceCap(list.slot(start) - list.buffer()), list.elemSize());
    }

    ListRef concat(ListRef first, ListRef second) {
        ListRef joined = first;
        for (long index = 0; index < Math.min(second.len(), Limits.VALUE_PARTS); index++) {
            long[] value = get(second, index);
            counter().retain(element, value);
            joined = push(joined, value);
        }
        counter().release(new Type.ListOf(element), second.words());
        return joined;
    }

    /** The runtime takes its arguments by address, so a block stands in for the caller's stack frame. */
    private ListRef change(ListRef list, long @Nullable [] value, Change change) {
        heap.requireAlive(list);
        Platform platform = heap.platform();
        Memory memory = platform.memory();
        long frame = memory.allocate(ListValue.BYTES + ElementType.BYTES + list.elemSize());
        long type = frame + ListValue.BYTES;
        list.value().write(memory, frame);
        long retainer = element.isCounted() ? platform.destructors().retainElement() : 0;
        new ElementType(list.elemSize(), Long.BYTES, retainer, counter().cleanerOf(element)).write(memory, type);
        if (value != null) {
            heap.store(type + ElementType.BYTES, Shape.of(element, value, 0), value);
        }
        change.make(platform.runtime().collections(), frame, type, type + ElementType.BYTES);
        ListValue changed = ListValue.read(memory, frame);
        memory.free(frame);
        if (changed.data() != list.data()) {
            heap.adopt(changed.data(), Heap.Kind.BUFFER);
        }
        return new ListRef(changed.data(), changed.len(), changed.cap(), list.elemSize());
    }

    private Counter counter() {
        return new Counter(heap);
    }
}
