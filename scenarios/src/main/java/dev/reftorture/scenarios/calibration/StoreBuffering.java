package dev.reftorture.scenarios.calibration;

import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "calibration/store-buffering",
        claim = "How often a relaxed load overtakes an earlier relaxed store, each a call of its own.",
        smoke = true)
@JCStressTest
@Outcome(id = "read=0, otherRead=1", expect = ACCEPTABLE, desc = "The first thread ran first.")
@Outcome(id = "read=1, otherRead=0", expect = ACCEPTABLE, desc = "The second thread ran first.")
@Outcome(id = "read=1, otherRead=1", expect = ACCEPTABLE, desc = "Both stores came before both loads.")
@Outcome(id = "read=0, otherRead=0", expect = ACCEPTABLE_INTERESTING, desc = "A load overtook the store before it.")
@State
public class StoreBuffering {
    private final long x = SUBJECT.createWithOwners(1);
    private final long y = SUBJECT.createWithOwners(1);

    @Actor
    public void first(Observed r) {
        SUBJECT.storeRelaxed(x, 0, 1);
        r.read = SUBJECT.loadRelaxed(y, 0);
    }

    @Actor
    public void second(Observed r) {
        SUBJECT.storeRelaxed(y, 0, 1);
        r.otherRead = SUBJECT.loadRelaxed(x, 0);
    }

    @Arbiter
    public void arbiter() {
        SUBJECT.release(x);
        SUBJECT.release(y);
    }
}
