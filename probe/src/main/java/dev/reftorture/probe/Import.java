package dev.reftorture.probe;

/** What happens when probed code calls a function that it does not define. */
sealed interface Import {
    /** A function that the probe stands in for. */
    @FunctionalInterface
    interface Answer {
        long to(Call call);
    }

    /** A hook that announces something. The code's latest plain write may be yet to come. */
    record Hook(Answer answer) implements Import {}

    /** An operation that follows every access announced before it. */
    record Modelled(Answer answer) implements Import {}

    /** A function without hooks, which runs for real as long as that hides nothing. */
    record Foreign(String name, long address) implements Import {}
}
