package dev.reftorture.bytecode.jdk;

import static java.util.Objects.requireNonNull;

import dev.reftorture.bytecode.vm.Arithmetic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaThread;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Map;

/** The conversions that handles, lambdas and reflection make between a caller's types and a callee's. */
final class Boxes {
    private static final Map<TypeKind, String> CLASSES = Map.of(
            TypeKind.BOOLEAN,
            "java/lang/Boolean",
            TypeKind.BYTE,
            "java/lang/Byte",
            TypeKind.CHAR,
            "java/lang/Character",
            TypeKind.SHORT,
            "java/lang/Short",
            TypeKind.INT,
            "java/lang/Integer",
            TypeKind.LONG,
            "java/lang/Long",
            TypeKind.FLOAT,
            "java/lang/Float",
            TypeKind.DOUBLE,
            "java/lang/Double");

    private static final List<TypeKind> WIDENING = List.of(
            TypeKind.BYTE, TypeKind.CHAR, TypeKind.SHORT, TypeKind.INT, TypeKind.LONG, TypeKind.FLOAT, TypeKind.DOUBLE);

    private Boxes() {}

    /** Throws what a cast would, if the type is a class. */
    static long checked(JavaThread thread, long value, ClassDesc type) {
        return type.isPrimitive() || value == 0 ? value : thread.cast(value, thread.vm.classes.get(type));
    }

    static long convert(JavaThread thread, long value, TypeKind from, TypeKind to) {
        if (from == to) {
            return value;
        } else if (from == TypeKind.VOID || to == TypeKind.VOID) {
            return 0;
        } else if (to == TypeKind.REFERENCE) {
            String box = requireNonNull(CLASSES.get(from));
            return thread.invokeStatic(
                    box, "valueOf(" + from.upperBound().descriptorString() + ")L" + box + ";", value);
        } else if (from != TypeKind.REFERENCE) {
            if (to == TypeKind.CHAR
                    || !WIDENING.contains(from)
                    || WIDENING.indexOf(to) < WIDENING.indexOf(from)
                    || (from == TypeKind.CHAR && to == TypeKind.SHORT)) {
                throw thread.raise(
                        "java/lang/invoke/WrongMethodTypeException",
                        "cannot convert " + from.upperBound().displayName() + " to "
                                + to.upperBound().displayName());
            }
            return Arithmetic.convert(value, from, to);
        }
        JavaClass box = thread.object(value).type;
        if (!CLASSES.containsValue(box.name)) {
            throw thread.raise("java/lang/ClassCastException", box.simpleName() + " cannot be cast to a primitive");
        }
        return convert(
                thread,
                thread.get(value, "value"),
                box.field("value").orElseThrow().kind(),
                to);
    }
}
