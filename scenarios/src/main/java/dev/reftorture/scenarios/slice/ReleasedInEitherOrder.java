package dev.reftorture.scenarios.slice;

import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
import static dev.reftorture.runtime.Control.SLICE_OWN_RANGE;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.runtime.ListValue;
import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "slice/released-in-either-order",
        claim = "A slice and its original leave in either order, and all elements are destroyed once.",
        catches = {SLICE_OWN_RANGE, RELAXED_DECREMENT, NO_ACQUIRE_FENCE},
        smoke = true)
@JCStressTest
@Outcome(
        id = "read=123, otherRead=2, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "Each owner read its elements, and the last one released all three.")
@Outcome(
        id = "read=123, otherRead=2, eachDestroyed=10",
        expect = FORBIDDEN,
        desc = "The slice was last, and released only the element that it shows.")
@Outcome(
        id = ".*=poison, .*",
        expect = FORBIDDEN,
        desc = "An element was destroyed while an owner could still read it.")
@State
public class ReleasedInEitherOrder {
    private final long[] elements = SUBJECT.lists().createElements(3);
    private final ListValue original = SUBJECT.lists().create(elements, 3);
    private final long whole = SUBJECT.lists().own(original);
    private final long middle = SUBJECT.lists().shareSlice(original, 1, 1);

    @Actor
    public void whole(Observed r) {
        r.read = SUBJECT.lists().read(whole);
        SUBJECT.lists().release(whole);
    }

    @Actor
    public void slice(Observed r) {
        r.otherRead = SUBJECT.lists().read(middle);
        SUBJECT.lists().release(middle);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.lists().finish(original, elements, r, whole, middle);
    }
}
