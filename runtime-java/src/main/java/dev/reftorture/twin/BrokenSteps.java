package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.ELEM_DEC_FN;
import static dev.reftorture.runtime.Header.IMMORTAL;
import static dev.reftorture.runtime.Header.STRONG_COUNT;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Control;
import dev.reftorture.twin.memory.PlainMemory;

/** The twin's version of each {@link Control}. */
final class BrokenSteps {
    private BrokenSteps() {}

    static Steps of(Control control) {
        return switch (control) {
            case NON_ATOMIC_INCREMENT -> new NonAtomicIncrement();
            case NON_ATOMIC_DECREMENT -> new NonAtomicDecrement();
            case SECOND_READ -> new SecondRead();
            case IMMORTAL_UNDO -> new ImmortalUndo();
            case PLAIN_STORE -> new PlainStore();
            case CHECK_THEN_STORE -> new CheckThenStore();
            case NULL_OVERWRITES -> new NullOverwrites();
            case UNIQUE_AT_TWO -> new UniqueAtTwo();
            case SINGLE_THREADED -> new SingleThreaded();
            case COPY_WITHOUT_RETAIN -> new BrokenCollections.CopyWithoutRetain();
            case COPY_LOSES_ELEM_DEC -> new BrokenCollections.CopyLosesElemDec();
            case SLICE_OWN_RANGE -> new BrokenCollections.SliceOwnRange();
            case CLEANS_TOMBSTONES -> new BrokenCollections.CleansTombstones();
            case RELEASE_BEFORE_RETAIN -> new BrokenCollections.ReleaseBeforeRetain();
            case RELAXED_DECREMENT -> new RelaxedDecrement();
            case NO_ACQUIRE_FENCE -> new NoAcquireFence();
            case RELAXED_UNIQUE -> new RelaxedUnique();
        };
    }

    private static final class NonAtomicIncrement extends Steps {
        @Override
        long countUp(Memory memory, long object) {
            long before = memory.load(object + STRONG_COUNT, Order.RELAXED);
            if (before != IMMORTAL) {
                memory.store(object + STRONG_COUNT, before + 1, Order.RELAXED);
            }
            return before;
        }
    }

    private static final class NonAtomicDecrement extends Steps {
        @Override
        long countDown(Memory memory, long object) {
            long before = memory.load(object + STRONG_COUNT, Order.RELAXED);
            if (before != IMMORTAL) {
                memory.store(object + STRONG_COUNT, before - 1, decrementOrder());
            }
            return before;
        }
    }

    private static final class SecondRead extends Steps {
        @Override
        long countDown(Memory memory, long object) {
            if (super.countDown(memory, object) == IMMORTAL) {
                return IMMORTAL;
            }
            return memory.load(object + STRONG_COUNT, Order.RELAXED) + 1;
        }
    }

    private static final class ImmortalUndo extends Steps {
        @Override
        long countUp(Memory memory, long object) {
            long before = memory.getAndAdd(object + STRONG_COUNT, 1, INCREMENT);
            if (before == IMMORTAL) {
                memory.getAndAdd(object + STRONG_COUNT, -1, INCREMENT);
            }
            return before;
        }
    }

    private static final class PlainStore extends Steps {
        @Override
        void offerElemDec(Memory memory, long object, long offered) {
            if (offered != 0) {
                memory.store(object + ELEM_DEC_FN, offered, ELEMENT_INFO);
            }
        }
    }

    private static final class CheckThenStore extends Steps {
        @Override
        void offerElemDec(Memory memory, long object, long offered) {
            if (offered != 0 && memory.load(object + ELEM_DEC_FN, ELEMENT_INFO) == 0) {
                memory.store(object + ELEM_DEC_FN, offered, ELEMENT_INFO);
            }
        }
    }

    private static final class NullOverwrites extends Steps {
        @Override
        void offerElemDec(Memory memory, long object, long offered) {
            if (offered == 0) {
                memory.store(object + ELEM_DEC_FN, 0, ELEMENT_INFO);
            }
            super.offerElemDec(memory, object, offered);
        }
    }

    private static final class UniqueAtTwo extends Steps {
        @Override
        boolean isSoleOwner(Memory memory, long object) {
            return memory.load(object + STRONG_COUNT, isUniqueOrder()) <= 2;
        }
    }

    private static final class SingleThreaded extends Steps {
        @Override
        Memory accessTo(Memory memory) {
            return new PlainMemory(memory);
        }
    }

    private static final class RelaxedDecrement extends Steps {
        @Override
        Order decrementOrder() {
            return Order.RELAXED;
        }
    }

    private static final class NoAcquireFence extends Steps {
        @Override
        Order lastOwnerOrder() {
            return Order.RELAXED;
        }
    }

    private static final class RelaxedUnique extends Steps {
        @Override
        Order isUniqueOrder() {
            return Order.RELAXED;
        }
    }
}
