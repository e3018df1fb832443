package dev.reftorture.scenarios.finaldecrement;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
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
        id = "final-decrement/last-read-comes-first",
        claim = "Destruction does not overtake another owner's last read.",
        catches = {NON_ATOMIC_DECREMENT, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(id = "read=42, destroyed=1", expect = ACCEPTABLE, desc = "The read came before the free.")
@Outcome(id = "read=poison, destroyed=1", expect = FORBIDDEN, desc = "The read saw freed memory.")
@Outcome(id = "read=42, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@State
public class LastReadComesFirst {
    private final long object = SUBJECT.createWithOwners(2);

    public LastReadComesFirst() {
        SUBJECT.write(object, 0, 42);
    }

    @Actor
    public void reader(Observed r) {
        r.read = SUBJECT.read(object, 0);
        SUBJECT.release(object);
    }

    @Actor
    public void other() {
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
