package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.TableLayout;

/** The controls of {@link BrokenSteps} that concern collections. */
final class BrokenCollections {
    private BrokenCollections() {}

    static final class CopyWithoutRetain extends Steps {
        @Override
        void retainCopied(FunctionTable functions, long element, ElementType type) {
            // The flaw is that nothing happens.
        }
    }

    static final class CopyLosesElemDec extends Steps {
        @Override
        void carryElemDec(Memory memory, long copy, long original) {
            // The flaw is that nothing happens.
        }
    }

    static final class SliceOwnRange extends Steps {
        @Override
        ListValue elementsToClean(Memory memory, ListValue shown) {
            return shown;
        }
    }

    static final class CleansTombstones extends Steps {
        @Override
        boolean holdsEntry(int bucket) {
            return bucket != TableLayout.EMPTY;
        }
    }

    static final class ReleaseBeforeRetain extends Steps {
        @Override
        void replaceReference(OriRuntime runtime, Memory memory, long target, long value, long dropFn) {
            runtime.dec(memory.load(target, Order.PLAIN), dropFn);
            runtime.inc(value);
            memory.store(target, value, Order.PLAIN);
        }

        @Override
        void replaceList(OriRuntime runtime, Memory memory, long target, ListValue value, ElementType type) {
            ListValue old = ListValue.read(memory, target);
            runtime.bufferDec(old.data(), old.len(), old.cap(), type.size(), type.decFn());
            runtime.listInc(value.data(), value.cap());
            value.write(memory, target);
        }
    }
}
