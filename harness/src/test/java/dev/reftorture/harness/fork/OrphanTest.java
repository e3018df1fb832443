package dev.reftorture.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class OrphanTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Once it has given its process id, it never reaches the safepoint that halting needs. */
    record Stalls() implements Job<Long> {
        @Override
        public boolean canStallItsJvm() {
            return true;
        }

        @Override
        public void run(Consumer<Long> results) {
            Linker linker = Linker.nativeLinker();
            var sleep = linker.downcallHandle(
                    linker.defaultLookup().findOrThrow("sleep"),
                    FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT),
                    Linker.Option.critical(false));
            try {
                for (int seconds : new int[] {0, 600}) {
                    sleep.invokeExact(seconds);
                    results.accept(ProcessHandle.current().pid());
                }
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Passes on its child's process id, and dies with no chance to end that child. */
    record Dies() implements Job<Long> {
        @Override
        public void run(Consumer<Long> results) throws InterruptedException {
            new Fork(List.of()).run(new Stalls(), Long.class, () -> PATIENCE, child -> {
                results.accept(child);
                Runtime.getRuntime().halt(1);
            });
        }
    }

    @Test
    void aForkThatIsStuckInACriticalDowncallDiesWithItsParent() throws InterruptedException {
        List<Long> orphans = new ArrayList<>();
        new Fork(List.of()).run(new Dies(), Long.class, () -> PATIENCE, orphans::add);
        assertThat(orphans).hasSize(1);
        for (ProcessHandle orphan :
                ProcessHandle.of(orphans.getFirst()).stream().toList()) {
            try {
                assertThat(Processes.ends(orphan)).isTrue();
            } finally {
                orphan.destroyForcibly();
            }
        }
    }
}
