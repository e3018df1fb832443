package dev.reftorture.scenarios.lincheck;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.NON_ATOMIC_INCREMENT;
import static dev.reftorture.runtime.Control.SECOND_READ;

import dev.reftorture.runtime.Side;
import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.Subject;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

@Scenario(
        id = "inc-dec/linearizable",
        claim = "Retains, releases and counts behave as if they ran one at a time.",
        catches = {NON_ATOMIC_INCREMENT, NON_ATOMIC_DECREMENT, SECOND_READ},
        smoke = true)
@ModelledBy(OwnersModel.class)
public class IncDecSpec {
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
    public long countA() {
        return a.holds() ? subject.count(object) : 0;
    }

    @Operation(nonParallelGroup = "B")
    public long countB() {
        return b.holds() ? subject.count(object) : 0;
    }

    @Validate
    public void diesOnce() {
        Owner.requireCleanEnd(a, b);
    }
}
