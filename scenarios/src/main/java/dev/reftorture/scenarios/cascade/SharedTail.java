package dev.reftorture.scenarios.cascade;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "cascade/shared-tail",
        claim = "Two lists that share a long tail are dropped at once, and each link is destroyed once.",
        catches = {NON_ATOMIC_DECREMENT, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(
        id = "read=0, eachDestroyed=1111111111",
        expect = ACCEPTABLE,
        desc = "Both heads and the eight links of the tail were destroyed once each.")
@Outcome(id = "read=poison, .*", expect = FORBIDDEN, desc = "The tail was destroyed while a list still led to it.")
@Outcome(id = "read=0, eachDestroyed=11", expect = FORBIDDEN, desc = "A decrement was lost, so the tail leaked.")
@Outcome(
        id = "read=0, eachDestroyed=111111111",
        expect = FORBIDDEN,
        desc = "The link that had to wait for its turn was forgotten.")
@State
public class SharedTail {
    /** With a head, one more than destructors may nest, so the last link takes the way that keeps the stack flat. */
    private static final int TAIL_LENGTH = 8;

    private final long[] links = SUBJECT.chains().createSharingTail(TAIL_LENGTH);

    @Actor
    public void reader(Observed r) {
        r.read = SUBJECT.read(links[2], 1);
        SUBJECT.chains().release(links[0]);
    }

    @Actor
    public void other() {
        SUBJECT.chains().release(links[1]);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finishEach(links, r);
    }
}
