package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.IMMORTAL_UNDO;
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
        id = "inc-dec/immortal-never-changes",
        claim = "An immortal count never changes, not even for a moment.",
        catches = IMMORTAL_UNDO)
@JCStressTest
@Outcome(id = "read=immortal, count=immortal, destroyed=0", expect = ACCEPTABLE, desc = "Immortal throughout.")
@Outcome(
        id = "read=-9223372036854775808, count=immortal, destroyed=0",
        expect = FORBIDDEN,
        desc = "The count wrapped around for a moment.")
@State
public class ImmortalNeverChanges {
    private final long object = SUBJECT.createImmortal();

    @Actor
    public void user() {
        SUBJECT.retain(object);
        SUBJECT.release(object);
    }

    @Actor
    public void watcher(Observed r) {
        r.read = SUBJECT.count(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.count = SUBJECT.count(object);
        SUBJECT.finish(object, r);
    }
}
