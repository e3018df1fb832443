package dev.reftorture.subjects.builtin;

import dev.reftorture.subjects.memory.Reflective;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Result;

/** Calls a jcstress class's methods as jcstress would. The class is its own state. */
final class JcstressClass {
    private final Class<?> type;
    private final List<Method> actors;
    private final Optional<Method> arbiter;
    private final Class<?> resultType;

    JcstressClass(Class<?> type, List<String> actorNames, Optional<Method> arbiter) {
        this.type = type;
        this.actors = actorNames.stream()
                .map(name -> Arrays.stream(type.getMethods())
                        .filter(method -> method.getName().equals(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
        this.arbiter = arbiter;
        this.resultType = Stream.concat(actors.stream(), arbiter.stream())
                .flatMap(method -> Arrays.stream(method.getParameterTypes()))
                .filter(parameter -> parameter.isAnnotationPresent(Result.class))
                .findFirst()
                .orElseThrow();
    }

    /** One state with its result. */
    final class Sample {
        private final Object state =
                Reflective.unwrapping(type, () -> type.getConstructor().newInstance());
        private final Object result =
                Reflective.unwrapping(type, () -> resultType.getConstructor().newInstance());

        void act(int actor) {
            call(actors.get(actor));
        }

        /** Runs the arbiter, and returns the outcome's id. */
        String conclude() {
            arbiter.ifPresent(this::call);
            return result.toString();
        }

        private void call(Method method) {
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(parameter -> parameter == resultType ? result : state)
                    .toArray();
            Reflective.unwrapping(type, () -> Optional.ofNullable(method.invoke(state, arguments)));
        }
    }
}
