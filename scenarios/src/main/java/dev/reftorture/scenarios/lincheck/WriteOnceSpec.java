package dev.reftorture.scenarios.lincheck;

import static dev.reftorture.runtime.Control.CHECK_THEN_STORE;
import static dev.reftorture.runtime.Control.NULL_OVERWRITES;
import static dev.reftorture.runtime.Control.PLAIN_STORE;

import dev.reftorture.scenarios.ContractViolation;
import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Offer;
import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.Subject;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/** A buffer's release is an offer and then a decrement, which is not linearizable as one step. Here they are two. */
@Scenario(
        id = "write-once/linearizable",
        claim = "The first function offered stays, and cleans each element once.",
        catches = {CHECK_THEN_STORE, PLAIN_STORE, NULL_OVERWRITES})
@ModelledBy(WriteOnceSpec.Model.class)
public class WriteOnceSpec {
    private static final long EACH_ONCE = 111;

    private final Subject subject = SpecSubjects.next();
    private final long buffer = subject.createBufferWithOwners(2);
    private boolean leftA;
    private boolean leftB;
    private Offer foundByA = Offer.NONE;
    private Offer foundByB = Offer.NONE;

    @Operation(nonParallelGroup = "A")
    public Offer offerA() {
        if (leftA) {
            return Offer.NONE;
        }
        subject.offer(buffer, Offer.A);
        foundByA = subject.winner(buffer);
        return foundByA;
    }

    @Operation(nonParallelGroup = "B")
    public Offer offerB() {
        if (leftB) {
            return Offer.NONE;
        }
        subject.offer(buffer, Offer.B);
        foundByB = subject.winner(buffer);
        return foundByB;
    }

    @Operation(nonParallelGroup = "A")
    public void leaveA() {
        if (!leftA) {
            leftA = true;
            subject.releaseBuffer(buffer, Offer.NONE);
        }
    }

    @Operation(nonParallelGroup = "B")
    public void leaveB() {
        if (!leftB) {
            leftB = true;
            subject.releaseBuffer(buffer, Offer.NONE);
        }
    }

    @Validate
    public void winnerCleansOnce() {
        leaveA();
        leaveB();
        Offer winner = foundByA == Offer.NONE ? foundByB : foundByA;
        Observed expected = new Observed();
        expected.cleanedByA = winner == Offer.A ? EACH_ONCE : 0;
        expected.cleanedByB = winner == Offer.B ? EACH_ONCE : 0;
        expected.destroyed = 1L;
        Observed end = new Observed();
        subject.finishBuffer(buffer, end);
        if (!end.equals(expected)) {
            throw new ContractViolation("The buffer should have ended as " + expected + ", but ended as " + end + ".");
        }
    }

    /** An offer returns the function that the header then holds. */
    public static class Model {
        private Offer winner = Offer.NONE;
        private boolean leftA;
        private boolean leftB;

        public Offer offerA() {
            return leftA ? Offer.NONE : offer(Offer.A);
        }

        public Offer offerB() {
            return leftB ? Offer.NONE : offer(Offer.B);
        }

        public void leaveA() {
            leftA = true;
        }

        public void leaveB() {
            leftB = true;
        }

        private Offer offer(Offer offered) {
            winner = winner == Offer.NONE ? offered : winner;
            return winner;
        }
    }
}
