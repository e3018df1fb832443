package dev.reftorture.harness.host;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Tries whether a subject loads and counts. In a fork, since a library that is wrong for this host can crash. */
public record BindingTrial(HardwareSubject subject) implements Job<Long> {
    private static final int OWNERS = 2;

    public Optional<String> problem() throws InterruptedException {
        List<Long> counts = new ArrayList<>();
        Ending ending = new Fork(List.of("-XX:TieredStopAtLevel=1"))
                .run(this, Long.class, () -> Duration.ofMinutes(1), counts::add);
        if (counts.isEmpty()) {
            return Optional.of(ending.sentence());
        }
        return counts.getFirst() == OWNERS
                ? Optional.empty()
                : Optional.of("Two owners count as " + counts.getFirst() + ".");
    }

    @Override
    public void run(Consumer<Long> results) {
        Subject opened = subject.open(null);
        results.accept(opened.count(opened.createWithOwners(OWNERS)));
    }
}
