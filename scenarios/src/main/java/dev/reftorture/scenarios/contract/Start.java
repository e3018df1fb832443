package dev.reftorture.scenarios.contract;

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
    RECYCLED(0, "recycled", "Two objects have been made and destroyed.");

    final int keptReferences;
    final String id;
    final String sentence;

    Start(int keptReferences, String id, String sentence) {
        this.keptReferences = keptReferences;
        this.id = id;
        this.sentence = sentence;
    }
}
