package dev.reftorture.scenarios.setmap;

import static dev.reftorture.runtime.Control.CLEANS_TOMBSTONES;
import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.NULL_OVERWRITES;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Offer;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "set-map/set-cleaned-once",
        claim = "A set's last owner cleans each occupied bucket once and no tombstone, also if it passes null.",
        catches = {CLEANS_TOMBSTONES, NULL_OVERWRITES, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(
        id = "seen=42, cleanedByA=1001, cleanedByB=0, destroyed=1",
        expect = ACCEPTABLE,
        desc = "The two occupied buckets were cleaned, and both writes were seen.")
@Outcome(
        id = "seen=42, cleanedByA=1011, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The tombstone was cleaned too.")
@Outcome(
        id = "seen=0, cleanedByA=0, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The set was freed and its elements leaked.")
@State
public class SetCleanedOnce {
    private final long set = SUBJECT.tables().createSetWithOwners(2);

    @Actor
    public void offersA() {
        SUBJECT.tables().writeKey(set, 0, 40);
        SUBJECT.tables().releaseSet(set, Offer.A);
    }

    @Actor
    public void offersNull() {
        SUBJECT.tables().writeKey(set, 3, 2);
        SUBJECT.tables().releaseSet(set, Offer.NONE);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(set);
        SUBJECT.finishBuffer(set, r);
    }
}
