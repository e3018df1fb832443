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
        id = "is-unique/write-after-three-leave",
        claim = "After a true answer, the caller's write reaches none of three owners that left.",
        catches = {UNIQUE_AT_TWO, RELAXED_UNIQUE, RELAXED_DECREMENT})
@JCStressTest
@Outcome(
        id = "unique=false, read=0, otherRead=0, destroyed=0",
        expect = ACCEPTABLE,
        desc = "Not unique, so the payload was left alone.")
@Outcome(
        id = "unique=true, read=0, otherRead=0, destroyed=0",
        expect = ACCEPTABLE,
        desc = "Unique, and the write came after both reads.")
@Outcome(
        id = {"unique=true, read=42, otherRead=(0|42), destroyed=0", "unique=true, read=0, otherRead=42, destroyed=0"},
        expect = FORBIDDEN,
        desc = "A reader saw its value change under it.")
@State
public class WriteAfterThreeLeave {
    private final long object = SUBJECT.createWithOwners(4);

    @Actor
    public void mutator(Observed r) {
        r.unique = SUBJECT.isUnique(object);
        if (r.unique) {
            SUBJECT.write(object, 0, 42);
        }
    }

    @Actor
    public void reader(Observed r) {
        r.read = SUBJECT.read(object, 0);
        SUBJECT.release(object);
    }

    @Actor
    public void otherReader(Observed r) {
        r.otherRead = SUBJECT.read(object, 0);
        SUBJECT.release(object);
    }

    @Actor
    public void sharer() {
        SUBJECT.retain(object);
        SUBJECT.release(object);
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
