import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Set-up fills a table of counts. Two actors each fill a map of their own, and then take five tickets from one count. */
@JCStressTest
@Outcome(id = "(\\d+), \\1", expect = FORBIDDEN, desc = "Both actors got the same tickets.")
@Outcome(expect = ACCEPTABLE, desc = "Their tickets differ.")
@State
public class Prelude {
    private final Map<Integer, AtomicInteger> counts = new ConcurrentHashMap<>();

    public Prelude() {
        for (int key = 0; key < 500; key++) {
            counts.put(key, new AtomicInteger());
        }
    }

    @Actor
    public void first(II_Result result) {
        result.r1 = work();
    }

    @Actor
    public void second(II_Result result) {
        result.r2 = work();
    }

    private int work() {
        Map<Integer, Integer> own = new TreeMap<>();
        for (int key = 0; key < 300; key++) {
            own.put(key * 7 % 300, key);
        }
        int tickets = own.size();
        for (int ticket = 0; ticket < 5; ticket++) {
            tickets = tickets * 11 + counts.get(7).incrementAndGet();
        }
        return tickets;
    }
}
