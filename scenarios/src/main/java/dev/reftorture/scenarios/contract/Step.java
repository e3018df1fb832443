package dev.reftorture.scenarios.contract;

import org.jspecify.annotations.Nullable;

/** One thing that a thread does. A step on the result of an upgrade or a try that failed is skipped. */
sealed interface Step {
    /** A variable that holds a reference to the object with this number. */
    record Ref(int slot, int object) {
        /** In place of the number, where only the payload can tell. */
        static final int ANY = -1;
    }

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

    /** Hands the target's reference, or null, to an object's link or to a slot. */
    record Give(Operation operation, Ref ref, @Nullable Ref target) implements OnRef {}

    /** Hands it to a new slot. */
    record MakeSlot(Ref slot, @Nullable Ref target) implements Step {
        @Override
        public Operation operation() {
            return Operation.SLOT_NEW;
        }
    }

    /** Loads the scenario's slot, and uses the result. */
    record Load(Ref ref, Ref result) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.SLOT_LOAD;
        }
    }

    /** 0 offers nothing. */
    record Offer(Ref ref, long value) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.SET_ONCE;
        }
    }

    record ReleaseLast(Ref ref, Expect last) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.RELEASE_LAST;
        }
    }

    /** The result counts as a new object, which its owner writes all over. */
    record Detach(Ref ref, Ref result) implements OnRef {
        @Override
        public Operation operation() {
            return Operation.DETACH;
        }
    }

    /** Adds so many references to the {@link Crowd}. */
    record Gather(Operation operation, Ref ref, int count) implements OnRef {}

    /** Releases so many of the crowd's, or as many as there are. Another reference keeps the object alive. */
    record Disperse(Operation operation, int count) implements Step {}

    /** Takes one out of the crowd. */
    record Take(Operation operation, Ref result) implements Step {}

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

    /** Reads the thread's own payload word, and then perhaps writes it. */
    record Use(Ref ref, boolean writes) implements OnRef {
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
