package dev.reftorture.bytecode.jmm;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A generated class. Each actor is a method that returns its registers as an array.
 *
 * @param members the declarations of the variables and their handles
 * @param actors the body of each actor
 * @param finals expressions for the variables whose last values are part of the outcome
 */
record JavaSource(String name, List<String> members, List<String> actors, List<String> finals) {
    static String returning(List<String> values) {
        return "return new int[] {" + String.join(", ", values) + "};";
    }

    String text() {
        String methods = IntStream.range(0, actors.size())
                .mapToObj(actor -> "int[] actor%d() {\n%s}\n"
                        .formatted(actor, actors.get(actor).indent(4)))
                .collect(Collectors.joining());
        return """
                import java.lang.invoke.MethodHandles;
                import java.lang.invoke.VarHandle;

                class %1$s {
                %2$s%3$s    int[] finals() { %4$s }

                    static VarHandle handle(String field) {
                        try {
                            return MethodHandles.lookup().unreflectVarHandle(%1$s.class.getDeclaredField(field));
                        } catch (ReflectiveOperationException e) {
                            throw new AssertionError(e);
                        }
                    }
                }
                """.formatted(name, String.join("\n", members).indent(4), methods.indent(4), returning(finals));
    }
}
