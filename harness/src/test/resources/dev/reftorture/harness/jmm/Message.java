import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.II_Result;

/** It has no package, and its actors are not public. */
@JCStressTest
@Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE)
@State
public class Message {
    int data;
    int ready;

    @Actor
    void writer() {
        data = 1;
        ready = 1;
    }

    @Actor
    void reader(II_Result result) {
        result.r1 = ready;
        result.r2 = data;
    }
}
