package dev.reftorture.subjects.jvm;

import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Result;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/**
 * What jcstress calls in a test class.
 *
 * @param types the test, and those of its state and its result
 * @param actors with a signal as the last
 */
public record JcstressMethods(
        List<Class<?>> types, List<Call> actors, Optional<Call> arbiter, boolean testsTermination) {
    record Call(String name, String signature, List<Class<?>> parameters) {
        Call(Method method) {
            this(method.getName(), ClassFiles.signatureOf(method), List.of(method.getParameterTypes()));
        }
    }

    public static JcstressMethods of(ScenarioClass test) {
        List<Call> actors = Stream.concat(
                        marked(test, Actor.class)
                                .sorted(Comparator.comparingInt(
                                        call -> test.actors().indexOf(call.name))),
                        marked(test, Signal.class))
                .toList();
        if (actors.size() < test.actors().size()) {
            throw new IllegalStateException(
                    test.type() + " lacks one of the actors " + test.actors() + " that jcstress lists for it.");
        }
        Optional<Call> arbiter = marked(test, Arbiter.class).findFirst();
        Stream<Class<?>> parameters =
                Stream.concat(actors.stream(), arbiter.stream()).flatMap(call -> call.parameters.stream());
        return new JcstressMethods(
                Stream.concat(Stream.of(test.type()), parameters).distinct().toList(),
                actors,
                arbiter,
                test.testsTermination());
    }

    public Class<?> type() {
        return types.getFirst();
    }

    Class<?> state() {
        return types.stream()
                .filter(type -> type.isAnnotationPresent(State.class))
                .findFirst()
                .orElse(type());
    }

    Optional<Class<?>> result() {
        return types.stream()
                .filter(type -> type.isAnnotationPresent(Result.class))
                .findFirst();
    }

    private static Stream<Call> marked(ScenarioClass test, Class<? extends Annotation> annotation) {
        return Arrays.stream(test.type().getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(annotation))
                .map(Call::new);
    }
}
