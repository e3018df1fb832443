package dev.reftorture.explorer.litmus;

/** A register of a thread, or with thread {@link #SHARED} a location. They sort as herd7 prints them. */
record Variable(int thread, String name) implements Comparable<Variable> {
    static final int SHARED = Integer.MAX_VALUE;

    boolean isShared() {
        return thread == SHARED;
    }

    @Override
    public int compareTo(Variable other) {
        return thread != other.thread ? Integer.compare(thread, other.thread) : name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return isShared() ? "[" + name + "]" : thread + ":" + name;
    }
}
