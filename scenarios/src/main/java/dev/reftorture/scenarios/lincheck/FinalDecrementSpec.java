package dev.reftorture.scenarios.lincheck;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.SECOND_READ;

import dev.reftorture.runtime.Side;
import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.Subject;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

@Scenario(
        id = "final-decrement/linearizable",
        claim = "One release is the last, and its destructor sees every write of both owners.",
        catches = {NON_ATOMIC_DECREMENT, SECOND_READ})
@ModelledBy(FinalDecrementSpec.Model.class)
public class FinalDecrementSpec {
    private static final long NOT_LAST = -1;

    private final Subject subject = SpecSubjects.next();
    private final long object = subject.createWithOwners(2);
    private final Owner a = new Owner(subject, object, Side.A);
    private final Owner b = new Owner(subject, object, Side.B);

    @Operation(nonParallelGroup = "A")
    public void addA() {
        if (a.holds()) {
            subject.write(object, 0, subject.read(object, 0) + 1);
        }
    }

    @Operation(nonParallelGroup = "B")
    public void addB() {
        if (b.holds()) {
            subject.write(object, 1, subject.read(object, 1) + 1);
        }
    }

    @Operation(nonParallelGroup = "A")
    public long leaveA() {
        return a.release() ? subject.seenByDestructor(object) : NOT_LAST;
    }

    @Operation(nonParallelGroup = "B")
    public long leaveB() {
        return b.release() ? subject.seenByDestructor(object) : NOT_LAST;
    }

    @Validate
    public void diesOnce() {
        Owner.requireCleanEnd(a, b);
    }

    /** Each owner adds to its own word, and the destructor sees the sum. */
    public static class Model {
        private final OwnersModel owners = new OwnersModel();
        private long sum;

        public void addA() {
            sum += owners.countA() > 0 ? 1 : 0;
        }

        public void addB() {
            sum += owners.countB() > 0 ? 1 : 0;
        }

        public long leaveA() {
            return owners.releaseA() ? sum : NOT_LAST;
        }

        public long leaveB() {
            return owners.releaseB() ? sum : NOT_LAST;
        }
    }
}
