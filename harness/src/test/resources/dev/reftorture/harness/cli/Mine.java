package acme;

import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** A user's jcstress tests, with no annotation of reftorture's. */
public class Mine {
    @State
    public static class Tally {
        final AtomicInteger value = new AtomicInteger();
    }

    @Outcome(id = {"1, 2", "2, 1"}, expect = ACCEPTABLE, desc = "One after the other.")
    public static class Distinct {}

    @JCStressTest
    @JCStressMeta(Distinct.class)
    public static class SeparateState {
        @Actor
        public void first(Tally counter, II_Result r) {
            r.r1 = counter.value.incrementAndGet();
        }

        @Actor
        public void second(Tally counter, II_Result r) {
            r.r2 = counter.value.incrementAndGet();
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "Never seen.")
    @State
    public static class AlwaysWrong {
        @Actor
        public void only(I_Result r) {
            r.r1 = 2;
        }
    }

    @JCStressTest
    @Outcome(id = {"0", "7"}, expect = ACCEPTABLE, desc = "Either, but they race.")
    @State
    public static class OnSubject {
        final long object = SUBJECT.createWithOwners(2);

        @Actor
        public void writer() {
            SUBJECT.write(object, 0, 7);
            SUBJECT.release(object);
        }

        @Actor
        public void reader(J_Result r) {
            r.r1 = SUBJECT.read(object, 0);
            SUBJECT.release(object);
        }
    }

    /** Run alone, the reader would never see the flag, and this would pass. */
    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "The reader came first.")
    @State
    public static class OnSubjectAndHeap {
        final long object = SUBJECT.createWithOwners(2);
        volatile int flag;

        @Actor
        public void reader(I_Result r) {
            r.r1 = flag;
            SUBJECT.release(object);
        }

        @Actor
        public void writer() {
            raise();
            SUBJECT.release(object);
        }

        private void raise() {
            flag = 1;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "It stopped.")
    @State
    public static class Spins {
        volatile boolean stop;

        @Actor
        public void spin() {
            while (!stop) {}
        }

        @Signal
        public void signal() {
            stop = true;
        }
    }
}
