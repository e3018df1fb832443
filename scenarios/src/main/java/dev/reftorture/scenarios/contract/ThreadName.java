package dev.reftorture.scenarios.contract;

/** The threads of a scenario. An actor's number is also its payload word. */
public enum ThreadName {
    A(0),
    B(1),
    C(2),
    /** Makes the object and its first references, and ends before the actors start. */
    CREATOR(3),
    /** Outlives all others, releases what they left, and calls the last quiesce. */
    MAIN(4);

    private final int number;

    ThreadName(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }

    public static ThreadName ofActor(int index) {
        return values()[index];
    }
}
