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
        id = "calibration/message-passing",
        claim = "How often a flag arrives before the data that was stored ahead of it, all relaxed.",
        smoke = true)
@JCStressTest
@Outcome(id = "read=0, otherRead=0", expect = ACCEPTABLE, desc = "Neither had arrived.")
@Outcome(id = "read=0, otherRead=1", expect = ACCEPTABLE, desc = "Only the data had arrived.")
@Outcome(id = "read=1, otherRead=1", expect = ACCEPTABLE, desc = "Both had arrived.")
@Outcome(id = "read=1, otherRead=0", expect = ACCEPTABLE_INTERESTING, desc = "The flag overtook the data.")
@State
public class MessagePassing {
    private final long x = SUBJECT.createWithOwners(1);
    private final long y = SUBJECT.createWithOwners(1);

    @Actor
    public void sender() {
        SUBJECT.storeRelaxed(x, 0, 1);
        SUBJECT.storeRelaxed(y, 0, 1);
    }

    @Actor
    public void receiver(Observed r) {
        r.read = SUBJECT.loadRelaxed(y, 0);
        r.otherRead = SUBJECT.loadRelaxed(x, 0);
    }

    @Arbiter
    public void arbiter() {
        SUBJECT.release(x);
        SUBJECT.release(y);
    }
}
