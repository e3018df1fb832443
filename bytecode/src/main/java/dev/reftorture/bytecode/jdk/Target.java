package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a method handle or a lambda calls.
 *
 * @param bound the values of its first parameters
 */
record Target(Intrinsic body, String name, List<TypeKind> parameters, TypeKind result, List<Long> bound) {
    /** A constructor makes its object, and any other method is called as the receiver's class has it. */
    static Target of(JavaMethod method) {
        String name = method.label() + method.descriptor;
        return method.name.equals(ConstantDescs.INIT_NAME)
                ? new Target(
                        (thread, values) -> thread.construct(method, values),
                        name,
                        method.parameters.subList(1, method.parameters.size()),
                        TypeKind.REFERENCE,
                        List.of())
                : new Target(
                        (thread, values) -> thread.invoke(method, values),
                        name,
                        method.parameters,
                        method.result,
                        List.of());
    }

    static Target special(JavaMethod method) {
        return new Target(
                method::call,
                "super " + method.label() + method.descriptor,
                method.parameters,
                method.result,
                List.of());
    }

    static Target getter(JavaField field) {
        return new Target(
                (thread, values) -> thread.memory.load(
                        VarHandles.slotOf(thread, field, values.length == 0 ? 0 : values[0]), field.order()),
                field.name(),
                field.isStatic() ? List.of() : List.of(TypeKind.REFERENCE),
                field.kind(),
                List.of());
    }

    /** Takes boxes. */
    Target binding(long... values) {
        return new Target(
                body,
                name,
                parameters,
                result,
                Stream.concat(bound.stream(), Arrays.stream(values).boxed()).toList());
    }

    long call(JavaThread thread, long[] arguments, List<TypeKind> kinds, TypeKind wanted) {
        if (bound.size() + arguments.length != parameters.size()) {
            throw thread.cannotSee("a call of " + name + " with another number of arguments");
        }
        long[] values = new long[parameters.size()];
        for (int index = 0; index < values.length; index++) {
            int given = index - bound.size();
            values[index] = Boxes.convert(
                    thread,
                    given < 0 ? bound.get(index) : arguments[given],
                    given < 0 ? TypeKind.REFERENCE : kinds.get(given),
                    parameters.get(index));
        }
        return Boxes.convert(thread, body.run(thread, values), result, wanted);
    }

    /** The name says what the body is, and an object's identity follows from this. */
    @Override
    public int hashCode() {
        return Objects.hash(name, bound);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target target && name.equals(target.name) && bound.equals(target.bound);
    }
}
