package dev.reftorture.harness.check;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one job in a child JVM under a deadline, and knows which scenario was running if the child is lost. */
final class Supervisor {
    static final Supervisor.Kind EXPLORING = new Kind(List.of("-XX:+UseSerialGC"), Searches.LONGEST.plusSeconds(10));

    static final Supervisor.Kind STRESSING = new Kind(List.of("-XX:+UseParallelGC"), Duration.ofSeconds(15));

    /** Longer than the compiler's own deadline. */
    private static final Duration FOR_COMPILING = Duration.ofMinutes(10);

    /** What the JVM and libc end a process with: SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. */
    private static final List<Integer> CRASH_CODES = List.of(132, 133, 134, 135, 136, 139);

    record Kind(List<String> jvmFlags, Duration patience) {}

    /**
     * A child that did not finish.
     *
     * @param running the scenario that it was in, if any
     * @param blamesTheCode whether the user's code crashed or hung, and nothing else ended the child
     */
    record Loss(String sentence, Progress.@Nullable Running running, boolean blamesTheCode, boolean whileSizing) {}

    private final Kind kind;
    private Progress.@Nullable Running running;
    private boolean sizing;

    Supervisor(Kind kind) {
        this.kind = kind;
    }

    /** Throws a {@link UsageException} if the input is at fault. */
    Optional<Loss> run(CodeJob job, Consumer<Progress> listener) throws InterruptedException {
        Ending ending = new Fork(kind.jvmFlags).run(job, Progress.class, this::patience, progress -> {
            switch (progress) {
                case Progress.Rejected(String message) -> throw new UsageException(message);
                case Progress.Running next -> running = next;
                case Progress.Sizing _ -> running = null;
                default -> listener.accept(progress);
            }
            sizing = progress instanceof Progress.Sizing;
        });
        return lossOf(ending);
    }

    Optional<Loss> lossOf(Ending ending) {
        return switch (ending) {
            case Ending.Finished _ -> Optional.empty();
            case Ending.Hung hung
            when !hung.starved() ->
                loss("The code did not return within " + hung.waited().toSeconds() + " s.", true);
            case Ending.Crashed crashed
            when isCrashOfTheCode(crashed) -> loss("The code crashed. " + crashed.sentence(), true);
            case Ending.Hung _, Ending.Crashed _ -> loss(ending.sentence(), false);
        };
    }

    private Optional<Loss> loss(String sentence, boolean blamesTheCode) {
        return Optional.of(new Loss(sentence, running, blamesTheCode, sizing));
    }

    private Duration patience() {
        return running == null && !sizing ? FOR_COMPILING : kind.patience;
    }

    private static boolean isCrashOfTheCode(Ending.Crashed crashed) {
        return CRASH_CODES.contains(crashed.exitCode())
                || crashed.output().stream().anyMatch(line -> line.matches("#\\s+SIG[A-Z]+ .*"));
    }
}
