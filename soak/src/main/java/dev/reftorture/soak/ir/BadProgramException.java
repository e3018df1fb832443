package dev.reftorture.soak.ir;

/** A program that is ill-formed, or that does something undefined when it runs. */
public final class BadProgramException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Place place;

    private final boolean limit;

    public BadProgramException(Place place, String problem) {
        this(place, problem, false);
    }

    private BadProgramException(Place place, String problem, boolean limit) {
        // The shrinker provokes thousands of these, and nobody needs their stacks.
        super(problem, null, false, false);
        this.place = place;
        this.limit = limit;
    }

    public static BadProgramException aboveLimit(Place place, String subject, int limit, String what) {
        return new BadProgramException(place, subject + " is above the limit of " + limit + " " + what + ".", true);
    }

    /** Whether the program is only too large. */
    public boolean isLimit() {
        return limit;
    }

    public Place place() {
        return place;
    }
}
