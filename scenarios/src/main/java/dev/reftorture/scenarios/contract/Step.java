package dev.reftorture.scenarios.contract;

import org.jspecify.annotations.Nullable;

/** One thing that a thread does. A step on the result of an upgrade or a try that failed is skipped. */
sealed interface Step {
    /** A variable that holds a reference to the object with this number. */
    record Ref(int slot, int object) {}

    /** What the contract says of an answer. */
    enum Expect {
        YES,
        NO,
        EITHER
    }

    Operation operation();

    /** A step that takes a reference. */
    sealed interface OnRef extends Step {
        Ref ref();
    }

    /** A collection or a safe point. */
    record Call(Operation operation) implements Step {}

    /** Hands the target's reference, or null, to the object's link. */
    record Link(Ref ref, @Nullable Ref target) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.LINK;
        }
    }

    /** Takes a step only if an earlier one gave no reference. */
    record Unless(Ref given, Step step) implements Step {
        @Override
        public Operation operation() {
            return step.operation();
        }
    }

    record Create(Ref ref) implements Step {
        @Override
        public Operation operation() {
            return Operation.NEW;
        }
    }

    /** A call that gives a reference, such as a retain or an upgrade, and whether it must succeed. */
    record Derive(Operation operation, Ref ref, Ref result, Expect succeeds) implements OnRef {}

    /** A release, the release of a weak reference, or making the object immortal. */
    record Apply(Operation operation, Ref ref) implements OnRef {}

    /** Reads the thread's own payload word, and then writes it. */
    record Use(Ref ref) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.PAYLOAD;
        }
    }

    /** Asks whether the reference is unique, and if so reads and writes the whole payload. */
    record MutateIfUnique(Ref ref, Expect unique) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.IS_UNIQUE;
        }
    }
}
