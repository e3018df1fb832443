package dev.reftorture.scenarios.contract;

import dev.reftorture.runtime.Hyphenated;
import dev.reftorture.scenarios.contract.Step.Ref;

/** A short life of one actor: what it starts with, and what it does until it holds nothing. */
sealed interface Role extends Hyphenated permits CountRole, SlotRole, OptionalRole, LongRole {
    enum Holds {
        NOTHING,
        STRONG,
        /** The head of a list whose tail is the object. */
        LIST,
        WEAK,
        /** A strong reference that set-up has released. */
        RELEASED,
        BORROWED,
        BORROWED_WEAK,
        /** A local reference that its own thread made in set-up. */
        LOCAL
    }

    Holds holds();

    /** Ends the sentence that starts with the actor's name. */
    String doing();

    void take(Script script, Ref held);
}
