package dev.reftorture.scenarios;

import dev.reftorture.runtime.OriRuntime;

/** Linked lists. A link's first word is its reference to the next, and its second is free for a scenario's use. */
public record Chains(Subject subject) {
    private static final long LINK_BYTES = 2L * Long.BYTES;

    /** A link that takes over the caller's reference to {@code next}, which may be 0. */
    public long link(long next) {
        long link = subject.allocate(LINK_BYTES, 1);
        subject.write(link, 0, next);
        subject.write(link, 1, 0);
        return link;
    }

    /** Two heads, and then each link of the tail that they share. */
    public long[] createSharingTail(int tailLength) {
        long[] links = new long[2 + tailLength];
        long tail = 0;
        for (int index = links.length - 1; index >= 2; index--) {
            tail = link(tail);
            links[index] = tail;
        }
        subject.retain(tail);
        links[0] = link(tail);
        links[1] = link(tail);
        return links;
    }

    public long next(long link) {
        return subject.read(link, 0);
    }

    /** Assigns to the link's reference to the next. */
    public void setNext(long link, long next) {
        runtime().collections().assign(link, next, subject.binding().kit().destroyLink());
    }

    public void release(long link) {
        runtime().dec(link, subject.binding().kit().destroyLink());
    }

    private OriRuntime runtime() {
        return subject.binding().runtime();
    }
}
