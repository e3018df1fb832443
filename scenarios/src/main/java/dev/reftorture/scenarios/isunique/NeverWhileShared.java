package dev.reftorture.scenarios.isunique;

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
        id = "is-unique/never-while-shared",
        claim = "is_unique is never true while another owner holds on.",
        catches = UNIQUE_AT_TWO,
        holdsUnder = RELAXED_UNIQUE)
@JCStressTest
@Outcome(id = "unique=false, destroyed=0", expect = ACCEPTABLE, desc = "Not unique.")
@Outcome(id = "unique=true, destroyed=0", expect = FORBIDDEN, desc = "A false positive: the other owner never let go.")
@State
public class NeverWhileShared {
    private final long object = SUBJECT.createWithOwners(2);

    @Actor
    public void asker(Observed r) {
        r.unique = SUBJECT.isUnique(object);
    }

    @Actor
    public void holder() {
        SUBJECT.retain(object);
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
