package dev.reftorture.scenarios.catalogue;

import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.lincheck.ModelledBy;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;

/**
 * A class that is marked as a {@link Scenario}, or a user's plain jcstress class, and what its annotations say.
 *
 * @param foreign null for a built-in one
 */
public record ScenarioClass(Class<?> type, @Nullable Foreign foreign) implements Serializable {
    /**
     * What is known of a class from a user's class path.
     *
     * @param usesSubject whether it goes through {@link UnderTest#SUBJECT}
     * @param unexplorable why the explorer cannot run it, as a sentence
     */
    public record Foreign(
            List<String> classPath,
            ListedTest listed,
            boolean usesSubject,
            @Nullable String unexplorable) implements Serializable {}

    private static final List<String> SPECIFICATION_THREADS = List.of("A", "B");

    public ScenarioClass(Class<?> type) {
        this(type, null);
    }

    /** A plain class's family is its package. */
    public String id() {
        String family = type.getPackageName();
        return marker().map(Scenario::id)
                .orElseGet(() -> family.isEmpty()
                        ? "default/" + type.getName().replace('$', '.')
                        : family + "/"
                                + type.getName().substring(family.length() + 1).replace('$', '.'));
    }

    public String claim() {
        return marker().map(Scenario::claim)
                .or(() -> Optional.ofNullable(type.getAnnotation(Description.class))
                        .map(Description::value))
                .orElse("No forbidden outcome occurs.");
    }

    public List<Control> catches() {
        return controls(Scenario::catches);
    }

    public List<Control> holdsUnder() {
        return controls(Scenario::holdsUnder);
    }

    public boolean inSmoke() {
        return foreign != null || marker().orElseThrow().smoke();
    }

    public boolean usesSubject() {
        return foreign == null || foreign.usesSubject();
    }

    /** What a JVM needs beside reftorture's own jars in order to run it. */
    public List<String> classPath() {
        return foreign == null ? List.of() : foreign.classPath();
    }

    /** True for a Lincheck specification, and false for a jcstress class. */
    public boolean isSpecification() {
        return type.isAnnotationPresent(ModelledBy.class);
    }

    /** In the order of the source, which reflection does not keep. */
    public List<String> actors() {
        return isSpecification() ? SPECIFICATION_THREADS : listed().actors();
    }

    public List<ListedTest.Case> outcomes() {
        return isSpecification() ? List.of() : listed().outcomes();
    }

    /** Whether it asks if one actor ends once it is signalled, as against sampling actors that race. */
    public boolean testsTermination() {
        JCStressTest test = type.getAnnotation(JCStressTest.class);
        return test != null && test.value() == Mode.Termination;
    }

    public Optional<Method> arbiter() {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.isAnnotationPresent(Arbiter.class))
                .findFirst();
    }

    /** The source from its first annotation or comment on. */
    public Optional<String> source() {
        try (InputStream stream =
                type.getResourceAsStream("/META-INF/sources/" + type.getName().replace('.', '/') + ".java")) {
            if (stream == null) {
                return Optional.empty();
            }
            String text = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
            return Optional.of(text.substring(text.indexOf('\n', text.lastIndexOf("\nimport ") + 1))
                    .strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A control is a broken subject, so it means nothing to a class that uses none. */
    private List<Control> controls(Function<Scenario, Control[]> listed) {
        return marker().filter(_ -> usesSubject()).map(listed).map(List::of).orElse(List.of());
    }

    private ListedTest listed() {
        return foreign != null ? foreign.listed() : Catalogue.listed(type);
    }

    private Optional<Scenario> marker() {
        return Optional.ofNullable(type.getAnnotation(Scenario.class));
    }
}
