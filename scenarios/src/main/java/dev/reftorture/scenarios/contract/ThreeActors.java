package dev.reftorture.scenarios.contract;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Stresses whichever generated scenario is selected in {@link StressedCode}. */
@JCStressTest
@Outcome(id = ".* .*", expect = ACCEPTABLE, desc = "The contract was kept.")
@Outcome(id = "[a-z-]+", expect = FORBIDDEN, desc = "The contract was broken, in the way that is named.")
@State
public class ThreeActors {
    private final StressedCode.Sample<?> sample = StressedCode.newSample();

    @Actor
    public void a() {
        sample.act(0);
    }

    @Actor
    public void b() {
        sample.act(1);
    }

    @Actor
    public void c() {
        sample.act(2);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = sample.finish();
    }
}
