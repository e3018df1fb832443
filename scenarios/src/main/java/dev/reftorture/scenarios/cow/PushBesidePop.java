package dev.reftorture.scenarios.cow;

import static dev.reftorture.runtime.Control.COPY_LOSES_ELEM_DEC;
import static dev.reftorture.runtime.Control.COPY_WITHOUT_RETAIN;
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
        id = "cow/push-beside-pop",
        claim = "Two owners of [1, 2] push and pop at once. Neither sees the other's change.",
        catches = {COPY_WITHOUT_RETAIN, COPY_LOSES_ELEM_DEC},
        smoke = true)
@JCStressTest
@Outcome(
        id = "unique=false, read=123, otherRead=1, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "Both copied, and each element was destroyed once.")
@Outcome(
        id = "unique=true, read=123, otherRead=1, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "One copied and left, so the other changed the buffer in place.")
@Outcome(id = ".*=poison, .*", expect = FORBIDDEN, desc = "An element was destroyed while a list still held it.")
@Outcome(id = ".*, eachDestroyed=(0|1|10|11|100|101|110)", expect = FORBIDDEN, desc = "An element was never released.")
@State
public class PushBesidePop {
    private final long[] elements = SUBJECT.lists().createElements(3);
    private final ListValue original = SUBJECT.lists().create(elements, 2);
    private final long one = SUBJECT.lists().own(original);
    private final long other = SUBJECT.lists().share(original);

    @Actor
    public void pusher() {
        SUBJECT.lists().push(one, elements[2]);
    }

    @Actor
    public void popper() {
        SUBJECT.lists().pop(other);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.unique = SUBJECT.lists().valueOf(one).data() == original.data()
                || SUBJECT.lists().valueOf(other).data() == original.data();
        r.read = SUBJECT.lists().read(one);
        r.otherRead = SUBJECT.lists().read(other);
        SUBJECT.lists().release(one);
        SUBJECT.lists().release(other);
        SUBJECT.lists().finish(original, elements, r, one, other);
    }
}
