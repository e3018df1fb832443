package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method handle or a lambda calls.
 *
 * @param name tells it from any other, since a handle's identity follows from that
 */
record Target(Intrinsic body, String name, List<TypeKind> parameters, TypeKind result) {
    /** A constructor makes its object, and any other method is called as the receiver's class has it. */
    static Target of(JavaMethod method) {
        String name = method.owner.name + "." + method.name + method.descriptor;
        return method.name.equals(ConstantDescs.INIT_NAME)
                ? new Target(
                        (thread, values) -> thread.construct(method, values),
                        name,
                        method.parameters.subList(1, method.parameters.size()),
                        TypeKind.REFERENCE)
                : new Target((thread, values) -> thread.invoke(method, values), name, method.parameters, method.result);
    }

    static Target special(JavaMethod method) {
        return new Target(method::call, "super " + of(method).name, method.parameters, method.result);
    }

    static Target getter(JavaField field) {
        return new Target(
                (thread, values) -> thread.memory.load(
                        VarHandles.slotOf(thread, field, values.length == 0 ? 0 : values[0]), field.order()),
                field.owner().name + "." + field.name(),
                field.isStatic() ? List.of() : List.of(TypeKind.REFERENCE),
                field.kind());
    }

    static Target constant(long box) {
        return new Target(Intrinsic.constant(box), "constant " + box, List.of(), TypeKind.REFERENCE);
    }

    /** With the types of this descriptor. */
    Target as(String descriptor) {
        MethodTypeDesc type = MethodTypeDesc.ofDescriptor(descriptor);
        List<TypeKind> kinds = type.parameterList().stream().map(TypeKind::from).toList();
        TypeKind wanted = TypeKind.from(type.returnType());
        return new Target(
                (thread, values) -> call(thread, values, kinds, wanted), name + " as " + descriptor, kinds, wanted);
    }

    /** The parameter at this position takes what the other gives, and the other's parameters take its place. */
    Target collecting(int position, Target other) {
        List<TypeKind> kinds = new ArrayList<>(parameters);
        kinds.remove(position);
        kinds.addAll(position, other.parameters);
        int taken = other.parameters.size();
        Intrinsic both = (thread, values) -> {
            long collected = other.call(
                    thread,
                    Arrays.copyOfRange(values, position, position + taken),
                    other.parameters,
                    parameters.get(position));
            long[] own = new long[parameters.size()];
            Arrays.setAll(
                    own, index -> index == position ? collected : values[index < position ? index : index + taken - 1]);
            return body.run(thread, own);
        };
        return new Target(both, name + " with " + position + " from (" + other.name + ")", kinds, result);
    }

    long call(JavaThread thread, long[] arguments, List<TypeKind> kinds, TypeKind wanted) {
        if (arguments.length != parameters.size()) {
            throw thread.cannotSee("a call of " + name + " with another number of arguments");
        }
        long[] values = new long[arguments.length];
        Arrays.setAll(
                values, index -> Boxes.convert(thread, arguments[index], kinds.get(index), parameters.get(index)));
        return Boxes.convert(thread, body.run(thread, values), result, wanted);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target target && name.equals(target.name);
    }
}
