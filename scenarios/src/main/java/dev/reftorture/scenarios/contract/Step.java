package dev.reftorture.scenarios.contract;

/** One thing that a thread does. A step on the result of an upgrade that failed is skipped. */
sealed interface Step {
    /** A variable that holds a reference to the object with this number. */
    record Ref(int slot, int object) {}

    /** What the contract says of an answer. */
    enum Expect {
        YES,
        NO,
        EITHER
    }

    Ref ref();

    Operation operation();

    record Create(Ref ref) implements Step {
        @Override
        public Operation operation() {
            return Operation.NEW;
        }
    }

    /** A retain, a downgrade or an upgrade, and whether it must succeed. */
    record Derive(Operation operation, Ref ref, Ref result, Expect succeeds) implements Step {}

    /** A release, the release of a weak reference, or making the object immortal. */
    record Apply(Operation operation, Ref ref) implements Step {}

    /** Reads the thread's own payload word, and then writes it. */
    record Use(Ref ref) implements Step {
        @Override
        public Operation operation() {
            return Operation.PAYLOAD;
        }
    }

    /** Asks whether the reference is unique, and if so reads and writes the whole payload. */
    record MutateIfUnique(Ref ref, Expect unique) implements Step {
        @Override
        public Operation operation() {
            return Operation.IS_UNIQUE;
        }
    }
}
