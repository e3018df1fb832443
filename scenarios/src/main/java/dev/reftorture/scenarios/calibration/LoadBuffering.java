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
        id = "calibration/load-buffering",
        claim = "How often a relaxed store overtakes an earlier relaxed load, each a call of its own.",
        smoke = true)
@JCStressTest
@Outcome(id = "read=0, otherRead=0", expect = ACCEPTABLE, desc = "Both loads came before both stores.")
@Outcome(id = "read=0, otherRead=1", expect = ACCEPTABLE, desc = "The first thread ran first.")
@Outcome(id = "read=1, otherRead=0", expect = ACCEPTABLE, desc = "The second thread ran first.")
@Outcome(id = "read=1, otherRead=1", expect = ACCEPTABLE_INTERESTING, desc = "A store overtook the load before it.")
@State
public class LoadBuffering {
    private final long x = SUBJECT.createWithOwners(1);
    private final long y = SUBJECT.createWithOwners(1);

    @Actor
    public void first(Observed r) {
        r.read = SUBJECT.loadRelaxed(x, 0);
        SUBJECT.storeRelaxed(y, 0, 1);
    }

    @Actor
    public void second(Observed r) {
        r.otherRead = SUBJECT.loadRelaxed(y, 0);
        SUBJECT.storeRelaxed(x, 0, 1);
    }

    @Arbiter
    public void arbiter() {
        SUBJECT.release(x);
        SUBJECT.release(y);
    }
}
