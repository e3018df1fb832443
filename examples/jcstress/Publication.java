import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A flag that is set with too weak a mode. Stress on x86 hardly ever shows it. */
@JCStressTest
@Outcome(id = "-1", expect = ACCEPTABLE, desc = "Not ready yet.")
@Outcome(id = "42", expect = ACCEPTABLE, desc = "Ready, with the data.")
@Outcome(id = "0", expect = FORBIDDEN, desc = "Ready, without the data.")
@State
public class Publication {
    private final AtomicBoolean ready = new AtomicBoolean();
    private int data;

    @Actor
    public void writer() {
        data = 42;
        ready.setOpaque(true);
    }

    @Actor
    public void reader(I_Result r) {
        r.r1 = ready.getAcquire() ? data : -1;
    }
}
