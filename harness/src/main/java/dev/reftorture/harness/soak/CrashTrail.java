package dev.reftorture.harness.soak;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.shrink.Shrinker;
import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Finds and shrinks a program that crashes its process. A fork names each program before it runs it, so the last one
 * named is the one that it died of.
 *
 * @param checkers is asked in each fork
 */
record CrashTrail(SoakCell cell, long seed, Checkers checkers) implements Serializable {
    interface Checkers extends Function<SoakCell, Checker>, Serializable {}

    /** A program that crashes a fresh process by itself. */
    record Culprit(Sample sample, Provenance provenance, Ending crash) {}

    private record Named(long number, String text) implements Serializable {}

    private record Death(Named program, Ending crash) {}

    /** A fork reports twice a second, so the program lies well within this of its last report. */
    private static final Duration TO_RETRACE = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Empty if the crash does not come again, or only after other programs have run. */
    Optional<Culprit> follow(long firstSuspect, Duration toShrink) throws InterruptedException {
        Optional<Death> found = deathOf(new Retrace(this, firstSuspect));
        Optional<Death> alone = found.isEmpty() ? found : deathOf(new Alone(this, found.get().program));
        if (alone.isEmpty()) {
            return Optional.empty();
        }
        Death smallest = alone.get();
        Deadline end = Deadline.in(toShrink);
        while (end.isAhead()) {
            Optional<Death> smaller = deathOf(new Shrink(this, smallest.program, end.left()));
            if (smaller.isEmpty()) {
                break;
            }
            smallest = smaller.get();
        }
        long number = smallest.program.number;
        Provenance provenance =
                smallest.equals(alone.get()) ? Provenance.ofUnshrunk(seed, number) : Provenance.of(seed, number);
        return Optional.of(new Culprit(sampleOf(smallest.program), provenance, smallest.crash));
    }

    private Optional<Death> deathOf(Job<Named> job) throws InterruptedException {
        AtomicReference<Optional<Named>> last = new AtomicReference<>(Optional.empty());
        Ending ending = cell.lane().fork().run(job, Named.class, () -> PATIENCE, named -> last.set(Optional.of(named)));
        return last.get().filter(_ -> ending.isNativeCrash()).map(program -> new Death(program, ending));
    }

    private static Sample sampleOf(Named program) {
        return Parser.parse("program " + program.number, program.text);
    }

    /** Names a program and then runs it. */
    private static final class Runner {
        private final CrashTrail trail;
        private final Checker checker;
        private final Consumer<Named> parent;

        Runner(CrashTrail trail, Consumer<Named> parent) {
            this.trail = trail;
            this.checker = trail.checkers.apply(trail.cell);
            this.parent = parent;
        }

        void run(long number, Sample sample, Checker.Care care) {
            parent.accept(new Named(number, Printer.print(sample.program())));
            checker.check(sample, new Rulebook(trail.cell.mutant()), care);
        }
    }

    private record Retrace(CrashTrail trail, long first) implements Job<Named> {
        @Override
        public void run(Consumer<Named> parent) {
            Runner runner = new Runner(trail, parent);
            Deadline end = Deadline.in(TO_RETRACE);
            for (long number = first; end.isAhead(); number++) {
                runner.run(number, trail.cell.lane().generator().generate(trail.seed, number), Checker.Care.SOAK);
            }
        }
    }

    private record Alone(CrashTrail trail, Named program) implements Job<Named> {
        @Override
        public void run(Consumer<Named> parent) {
            new Runner(trail, parent).run(program.number, sampleOf(program), Checker.Care.REPLAY);
        }
    }

    /** Tries smaller programs until one crashes. One that this fork outlives is no step forward. */
    private record Shrink(CrashTrail trail, Named program, Duration time) implements Job<Named> {
        @Override
        public void run(Consumer<Named> parent) {
            Runner runner = new Runner(trail, parent);
            Shrinker.shrink(
                    sampleOf(program),
                    smaller -> {
                        runner.run(program.number, smaller, Checker.Care.SHRINK);
                        return false;
                    },
                    Deadline.in(time)::isAhead);
        }
    }
}
