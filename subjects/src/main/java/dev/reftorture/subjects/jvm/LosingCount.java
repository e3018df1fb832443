package dev.reftorture.subjects.jvm;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.util.concurrent.atomic.AtomicInteger;

/** The control for jcstress and Lincheck: a count that loads and then stores. */
public final class LosingCount implements ObjectAdapter<LosingCount.Counted> {
    public record Counted(AtomicInteger count, Payload payload) {}

    @Override
    public Counted create(Payload payload) {
        return new Counted(new AtomicInteger(1), payload);
    }

    @Override
    public Counted retain(Counted reference) {
        reference.count.set(reference.count.get() + 1);
        return reference;
    }

    @Override
    public void release(Counted reference) {
        int left = reference.count.get() - 1;
        reference.count.set(left);
        if (left == 0) {
            reference.payload.destroyed();
        }
    }

    @Override
    public Payload payload(Counted reference) {
        return reference.payload;
    }
}
