package dev.reftorture.scenarios.setmap;

import static dev.reftorture.runtime.Control.CLEANS_TOMBSTONES;
import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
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
        id = "set-map/map-cleaned-once",
        claim = "A map's last owner cleans the key and the value of each occupied bucket once, and no tombstone.",
        catches = {CLEANS_TOMBSTONES, NON_ATOMIC_DECREMENT, RELAXED_DECREMENT},
        smoke = true)
@JCStressTest
@Outcome(
        id = "seen=42, cleanedByA=1001, cleanedByB=1001, destroyed=1",
        expect = ACCEPTABLE,
        desc = "A cleaned the two keys and B the two values, and both writes were seen.")
@Outcome(
        id = "seen=42, cleanedByA=1011, cleanedByB=1011, destroyed=1",
        expect = FORBIDDEN,
        desc = "The tombstone was cleaned too.")
@Outcome(
        id = "seen=0, cleanedByA=0, cleanedByB=0, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the map leaked.")
@State
public class MapCleanedOnce {
    private final long map = SUBJECT.tables().createMapWithOwners(2);

    @Actor
    public void first() {
        SUBJECT.tables().writeValue(map, 0, 40);
        SUBJECT.tables().releaseMap(map, Offer.A, Offer.B);
    }

    @Actor
    public void second() {
        SUBJECT.tables().writeValue(map, 3, 2);
        SUBJECT.tables().releaseMap(map, Offer.A, Offer.B);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(map);
        SUBJECT.finishBuffer(map, r);
    }
}
