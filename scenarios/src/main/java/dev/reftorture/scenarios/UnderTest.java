package dev.reftorture.scenarios;

import dev.reftorture.runtime.Control;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The subject of this JVM's scenarios. jcstress builds states with no arguments, and only a constant lets the JIT inline
 * the runtime into the actors, so each subject and variant gets a JVM or a class loader of its own.
 */
public final class UnderTest {
    public static final Subject SUBJECT = Choice.take();

    private UnderTest() {}

    /** Apart from the constant, so that choosing does not initialise it. */
    public static final class Choice {
        private static final AtomicReference<@Nullable Subject> CHOSEN = new AtomicReference<>();

        private Choice() {}

        /** Call this once, before any scenario runs. */
        public static void set(Subject subject) {
            if (!CHOSEN.compareAndSet(null, subject)) {
                throw new IllegalStateException("This JVM already has a subject.");
            }
        }

        /** The properties are for running these classes under jcstress's own launcher. */
        private static Subject take() {
            Subject chosen = CHOSEN.get();
            if (chosen == null) {
                String variant = System.getProperty("reftorture.variant");
                chosen = HardwareSubject.withId(System.getProperty("reftorture.subject", "java"))
                        .open(variant == null ? null : Control.withId(variant).orElseThrow());
                set(chosen);
            }
            return chosen;
        }
    }
}
