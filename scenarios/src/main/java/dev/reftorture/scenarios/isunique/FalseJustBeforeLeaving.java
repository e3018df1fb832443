package dev.reftorture.scenarios.isunique;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.RELAXED_UNIQUE;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "is-unique/false-just-before-leaving",
        claim = "A false answer may be out of date when it returns, and the object still dies once.",
        catches = NON_ATOMIC_DECREMENT,
        holdsUnder = RELAXED_UNIQUE,
        smoke = true)
@JCStressTest
@Outcome(id = "left=false, unique=false, destroyed=1", expect = ACCEPTABLE, desc = "The other owner was still there.")
@Outcome(
        id = {"left=false, unique=true, destroyed=1", "left=true, unique=true, destroyed=1"},
        expect = ACCEPTABLE,
        desc = "The other owner had gone.")
@Outcome(
        id = "left=true, unique=false, destroyed=1",
        expect = ACCEPTABLE_INTERESTING,
        desc = "A false negative: the other owner left just after the count was read.")
@Outcome(
        id = "left=(true|false), unique=false, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the object leaked.")
@State
public class FalseJustBeforeLeaving {
    private final long object = SUBJECT.createWithOwners(2);
    private final long signals = SUBJECT.createWithOwners(1);

    @Actor
    public void asker(Observed r) {
        r.unique = SUBJECT.isUnique(object);
        r.left = SUBJECT.loadRelaxed(signals, 0) == 1;
        SUBJECT.release(object);
    }

    @Actor
    public void leaver() {
        SUBJECT.release(object);
        SUBJECT.storeRelaxed(signals, 0, 1);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.release(signals);
        SUBJECT.finish(object, r);
    }
}
