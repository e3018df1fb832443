package dev.reftorture.scenarios;

import dev.reftorture.runtime.Control;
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
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.runners.TestList;

/** A class that is marked as a {@link Scenario}, and what its annotations say. */
public record ScenarioClass(Class<?> type) implements Serializable {
    private static final List<String> SPECIFICATION_THREADS = List.of("A", "B");

    public String id() {
        return marker().id();
    }

    public String claim() {
        return marker().claim();
    }

    public List<Control> catches() {
        return List.of(marker().catches());
    }

    public List<Control> holdsUnder() {
        return List.of(marker().holdsUnder());
    }

    public boolean inSmoke() {
        return marker().smoke();
    }

    /** True for a Lincheck specification, and false for a jcstress class. */
    public boolean isSpecification() {
        return type.isAnnotationPresent(ModelledBy.class);
    }

    /** In the order of the source, which reflection does not keep. */
    public List<String> actors() {
        return isSpecification()
                ? SPECIFICATION_THREADS
                : TestList.getInfo(type.getName()).actorNames();
    }

    public Optional<Method> arbiter() {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.isAnnotationPresent(Arbiter.class))
                .findFirst();
    }

    public List<Outcome> outcomes() {
        return List.of(type.getAnnotationsByType(Outcome.class));
    }

    /** The source from its first annotation or comment on. */
    public Optional<String> source() {
        try (InputStream stream = type.getResourceAsStream(type.getSimpleName() + ".java")) {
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

    private Scenario marker() {
        return type.getAnnotation(Scenario.class);
    }
}
