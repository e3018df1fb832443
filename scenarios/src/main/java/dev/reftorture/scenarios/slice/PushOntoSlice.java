package dev.reftorture.scenarios.slice;

import static dev.reftorture.runtime.Control.COPY_WITHOUT_RETAIN;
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
        id = "slice/push-onto-slice",
        claim = "A push onto a slice copies it, also when the original has just left. All elements are destroyed once.",
        catches = {SLICE_OWN_RANGE, COPY_WITHOUT_RETAIN, RELAXED_DECREMENT})
@JCStressTest
@Outcome(
        id = "read=123, otherRead=24, eachDestroyed=1111",
        expect = ACCEPTABLE,
        desc = "The original was left as it was, and the copy kept its element alive.")
@Outcome(
        id = "read=123, otherRead=24, eachDestroyed=1010",
        expect = FORBIDDEN,
        desc = "The slice was last, and released only the element that it showed.")
@Outcome(id = "read=124, .*", expect = FORBIDDEN, desc = "The push wrote into the original.")
@Outcome(id = ".*=poison, .*", expect = FORBIDDEN, desc = "An element was destroyed while the copy still held it.")
@State
public class PushOntoSlice {
    private final long[] elements = SUBJECT.lists().createElements(4);
    private final ListValue original = SUBJECT.lists().create(elements, 3);
    private final long whole = SUBJECT.lists().own(original);
    private final long middle = SUBJECT.lists().shareSlice(original, 1, 1);

    @Actor
    public void whole(Observed r) {
        r.read = SUBJECT.lists().read(whole);
        SUBJECT.lists().release(whole);
    }

    @Actor
    public void pusher() {
        SUBJECT.lists().push(middle, elements[3]);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.otherRead = SUBJECT.lists().read(middle);
        SUBJECT.lists().release(middle);
        SUBJECT.lists().finish(original, elements, r, whole, middle);
    }
}
