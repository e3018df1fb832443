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
        id = "final-decrement/element-read-comes-first",
        claim = "A buffer's clean-up does not overtake another owner's last read of an element.",
        catches = {SLICE_OWN_RANGE, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(
        id = "read=42, cleanedByA=111, cleanedByB=0, destroyed=1",
        expect = ACCEPTABLE,
        desc = "The read came before the free.")
@Outcome(
        id = "read=poison, cleanedByA=111, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The read saw freed memory.")
@Outcome(
        id = "read=42, cleanedByA=0, cleanedByB=0, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the buffer leaked.")
@Outcome(
        id = "read=42, cleanedByA=1, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The slice cleaned only the element that it shows.")
@State
public class ElementReadComesFirst {
    private final long buffer = SUBJECT.createCountedBufferWithOwners(2);

    public ElementReadComesFirst() {
        SUBJECT.writeElement(buffer, 1, 42);
    }

    @Actor
    public void reader(Observed r) {
        r.read = SUBJECT.readElement(buffer, 1);
        SUBJECT.releaseBuffer(buffer, Offer.A);
    }

    @Actor
    public void other(Observed r) {
        SUBJECT.releaseSlice(buffer, 0, Offer.A);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finishBuffer(buffer, r);
    }
}
