package dev.reftorture.scenarios.lincheck;

import static dev.reftorture.runtime.Control.UNIQUE_AT_TWO;

import dev.reftorture.runtime.Side;
import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.Subject;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

@Scenario(
        id = "is-unique/linearizable",
        claim = "is_unique is true only at a moment when the caller is the sole owner.",
        catches = UNIQUE_AT_TWO)
@ModelledBy(OwnersModel.class)
public class IsUniqueSpec {
    private final Subject subject = SpecSubjects.next();
    private final long object = subject.createWithOwners(2);
    private final Owner a = new Owner(subject, object, Side.A);
    private final Owner b = new Owner(subject, object, Side.B);

    @Operation(nonParallelGroup = "A")
    public void retainA() {
        a.retain();
    }

    @Operation(nonParallelGroup = "B")
    public void retainB() {
        b.retain();
    }

    @Operation(nonParallelGroup = "A")
    public boolean releaseA() {
        return a.release();
    }

    @Operation(nonParallelGroup = "B")
    public boolean releaseB() {
        return b.release();
    }

    @Operation(nonParallelGroup = "A")
    public Uniqueness isUniqueA() {
        return Uniqueness.answered(a.holds() && subject.isUnique(object));
    }

    @Operation(nonParallelGroup = "B")
    public Uniqueness isUniqueB() {
        return Uniqueness.answered(b.holds() && subject.isUnique(object));
    }

    @Validate
    public void diesOnce() {
        Owner.requireCleanEnd(a, b);
    }
}
