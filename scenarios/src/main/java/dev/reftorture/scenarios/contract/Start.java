package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;

/** What there is at the start besides the references that the actors' roles need. */
enum Start {
    /** Nothing, so one of the actors makes the last release, or the object is dead already. */
    BARE(0, "", ""),
    HELD(1, "held", "The main thread holds a reference until the actors have ended."),
    /** Enough for a small count to spill, and too few to overflow one. */
    CROWDED(3, "crowded", "The main thread holds three references until the actors have ended."),
    WEAKLY_HELD(0, "weakly-held", "The main thread holds a weak reference until the actors have ended."),
    IMMORTAL(1, "immortal", "The object is immortal."),
    /** Fills a pool, if there is one. */
    RECYCLED(0, "recycled", "Two objects have been made and destroyed."),
    LINKED(0, "linked", "The object links to a second one, which nothing else holds."),
    CYCLE(0, "cycle", "The object and a second one link to each other."),
    HELD_CYCLE(1, "held-cycle", "The main thread holds the object, which is on a cycle with a second one."),
    LOOP(0, "loop", "The object links to itself."),
    ARMED(0, "armed", "The object has a finalizer that will resurrect it."),
    /** Whatever the code makes lazily for an object, the actors make. */
    UNUSED(0, "unused", "Nobody has asked for the object's payload yet."),
    /** The same for what it makes once in a process. */
    NOTHING(0, "first", "None of the code has run yet."),
    SLOT(0, "slot", "A slot holds the object."),
    EMPTY_SLOT(0, "empty-slot", "A slot holds null.");

    /** What ids call a bare start with no strong reference. */
    static final String DEAD = "dead";

    final int keptReferences;
    final String id;
    final String sentence;

    Start(int keptReferences, String id, String sentence) {
        this.keptReferences = keptReferences;
        this.id = id;
        this.sentence = sentence;
    }

    boolean isCyclic() {
        return this == CYCLE || this == HELD_CYCLE || this == LOOP;
    }

    /** What the creator does with the new object before anyone shares it. */
    void arrange(Script script, Ref object) {
        switch (this) {
            case LINKED -> script.link(object, script.create());
            case LOOP -> script.link(object, script.retain(object));
            case CYCLE, HELD_CYCLE -> {
                Ref second = script.push(script.retain(object));
                script.link(object, script.retain(second));
                // Each loses a reference and lives, which is what draws a collector to it.
                script.release(second);
                script.release(script.retain(object));
            }
            case ARMED -> script.armFinalizer(object);
            case SLOT -> script.makeSlot(script.retain(object));
            case EMPTY_SLOT -> script.makeSlot(null);
            default -> {}
        }
    }
}
