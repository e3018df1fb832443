package dev.reftorture.scenarios.cow;

import static dev.reftorture.runtime.Control.COPY_WITHOUT_RETAIN;
import static dev.reftorture.runtime.Control.RELAXED_UNIQUE;
import static dev.reftorture.runtime.Control.UNIQUE_AT_TWO;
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
        id = "cow/two-sets",
        claim = "Two owners of [1] set its element at once. Neither sees the other's change.",
        catches = {UNIQUE_AT_TWO, COPY_WITHOUT_RETAIN, RELAXED_UNIQUE})
@JCStressTest
@Outcome(
        id = "unique=false, read=2, otherRead=3, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "Both copied, and each element was destroyed once.")
@Outcome(
        id = "unique=true, read=2, otherRead=3, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "One copied and left, so the other changed the buffer in place.")
@Outcome(
        id = "unique=true, (read=2, otherRead=2|read=3, otherRead=3), .*",
        expect = FORBIDDEN,
        desc = "One owner saw the other's change.")
@Outcome(
        id = ".*, eachDestroyed=111, fault=fatal-error",
        expect = FORBIDDEN,
        desc = "The old element was released once too often.")
@State
public class TwoSets {
    private final long[] elements = SUBJECT.lists().createElements(3);
    private final ListValue original = SUBJECT.lists().create(elements, 1);
    private final long one = SUBJECT.lists().own(original);
    private final long other = SUBJECT.lists().share(original);

    /** Whoever destroyed the old element would run an acquire fence, and that would hide a weak uniqueness test. */
    public TwoSets() {
        SUBJECT.retain(elements[0]);
    }

    @Actor
    public void first() {
        SUBJECT.lists().set(one, 0, elements[1]);
    }

    @Actor
    public void second() {
        SUBJECT.lists().set(other, 0, elements[2]);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.unique = SUBJECT.lists().valueOf(one).data() == original.data()
                || SUBJECT.lists().valueOf(other).data() == original.data();
        r.read = SUBJECT.lists().read(one);
        r.otherRead = SUBJECT.lists().read(other);
        SUBJECT.lists().release(one);
        SUBJECT.lists().release(other);
        SUBJECT.release(elements[0]);
        SUBJECT.lists().finish(original, elements, r, one, other);
    }
}
