package dev.reftorture.scenarios.isunique;

import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
import static dev.reftorture.runtime.Control.RELAXED_UNIQUE;
import static dev.reftorture.runtime.Control.UNIQUE_AT_TWO;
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
        id = "is-unique/read-after-unique",
        claim = "After a true answer, the caller sees what the owner that left wrote.",
        catches = {UNIQUE_AT_TWO, RELAXED_UNIQUE, RELAXED_DECREMENT},
        smoke = true)
@JCStressTest
@Outcome(id = "unique=false, destroyed=0", expect = ACCEPTABLE, desc = "Not unique, so the payload was left alone.")
@Outcome(id = "unique=true, read=42, destroyed=0", expect = ACCEPTABLE, desc = "Unique, and the write was there.")
@Outcome(id = "unique=true, read=0, destroyed=0", expect = FORBIDDEN, desc = "Unique, but the payload was stale.")
@State
public class ReadAfterUnique {
    private final long object = SUBJECT.createWithOwners(2);

    @Actor
    public void writer() {
        SUBJECT.write(object, 0, 42);
        SUBJECT.release(object);
    }

    @Actor
    public void mutator(Observed r) {
        r.unique = SUBJECT.isUnique(object);
        if (r.unique) {
            r.read = SUBJECT.read(object, 0);
        }
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
