package awkward;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;
import static org.openjdk.jcstress.annotations.Expect.UNKNOWN;

import java.util.concurrent.locks.LockSupport;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

public class Awkward {
    /** A thousand of these in a row would take longer than a child may be silent. */
    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "It woke up.")
    @State
    public static class SlowAlone {
        @Actor
        public void actor(I_Result r) {
            LockSupport.parkNanos(150_000_000);
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "Both woke up.")
    @State
    public static class SlowPair {
        @Actor
        public void first(I_Result r) {
            LockSupport.parkNanos(150_000_000);
        }

        @Actor
        public void second() {}
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "Zero.")
    @Outcome(id = "1", expect = UNKNOWN, desc = "Nobody has thought about this.")
    @State
    public static class Ungraded {
        @Actor
        public void actor(I_Result r) {}
    }

    /** Fails only where the optimising compiler is alone, and while the property is set. */
    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "Sound.")
    @Outcome(id = "1", expect = FORBIDDEN, desc = "Broken.")
    @State
    public static class OnlyUnderC2 {
        static final boolean BROKEN = Boolean.getBoolean("broken")
                && java.lang.management.ManagementFactory.getRuntimeMXBean()
                        .getInputArguments()
                        .contains("-XX:-TieredCompilation");

        @Actor
        public void actor(I_Result r) {
            r.r1 = BROKEN ? 1 : 0;
        }
    }

    /** Once it has failed for a while, it takes its JVM with it. */
    @JCStressTest
    @Outcome(id = "0", expect = FORBIDDEN, desc = "Always.")
    @State
    public static class FailsThenExits {
        static int calls;

        @Actor
        public void actor(I_Result r) {
            if (++calls == 20_000_000) {
                Runtime.getRuntime().halt(0);
            }
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE, desc = "Either will do.")
    @State
    public static class DiesOfAnError {
        @Actor
        public void actor() {
            throw new AssertionError("not stale");
        }

        @Signal
        public void signal() {}
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "It stopped.")
    @State
    public static class ThrowsOnSignal {
        @Actor
        public void actor() {}

        @Signal
        public void signal() {
            throw new IllegalStateException();
        }
    }
}
