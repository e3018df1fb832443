package dev.reftorture.scenarios.finaldecrement;

import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
import static dev.reftorture.runtime.Control.SLICE_OWN_RANGE;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Offer;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "final-decrement/elements-see-writes",
        claim = "A buffer's element destructor sees what each owner wrote to the elements.",
        catches = {SLICE_OWN_RANGE, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(
        id = "seen=21, cleanedByA=111, cleanedByB=0, destroyed=1",
        expect = ACCEPTABLE,
        desc = "Each element was cleaned once, and both writes were seen.")
@Outcome(
        id = {"seen=1, cleanedByA=111, cleanedByB=0, destroyed=1", "seen=20, cleanedByA=111, cleanedByB=0, destroyed=1"
        },
        expect = FORBIDDEN,
        desc = "The clean-up missed the other owner's write.")
@Outcome(
        id = "seen=0, cleanedByA=0, cleanedByB=0, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the buffer leaked.")
@Outcome(
        id = "seen=20, cleanedByA=100, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The slice cleaned only the element that it shows.")
@State
public class ElementsSeeWrites {
    private final long buffer = SUBJECT.createCountedBufferWithOwners(2);

    @Actor
    public void first(Observed r) {
        SUBJECT.writeElement(buffer, 0, 1);
        SUBJECT.releaseBuffer(buffer, Offer.A);
    }

    @Actor
    public void second(Observed r) {
        SUBJECT.writeElement(buffer, 2, 20);
        SUBJECT.releaseSlice(buffer, 2, Offer.A);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(buffer);
        SUBJECT.finishBuffer(buffer, r);
    }
}
