package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Classes;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code java.lang.invoke}, whose own code spins classes. Direct handles are there, and few of their combinators. */
final class Handles {
    private static final String PACKAGE = "java/lang/invoke/";

    private static final String LOOKUP = "MethodHandles$Lookup";

    private Handles() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        if (method.owner.name.matches(".*(Exception|\\$AccessMode|\\$AccessType)")) {
            return null;
        } else if (method.name.equals(ConstantDescs.CLASS_INIT_NAME)) {
            return Intrinsic.NOTHING;
        }
        Intrinsic ofVariables = VarHandles.intrinsic(method);
        return ofVariables != null
                ? ofVariables
                : switch (Jdk.key(method)) {
                    case "MethodHandles.lookup", "MethodHandles.publicLookup" ->
                        (thread, _) -> make(thread, LOOKUP, thread.caller(0).orElseThrow());
                    case "Lookup.in" ->
                        (thread, values) -> make(thread, LOOKUP, ClassMirrors.classOf(thread, values[1]));
                    case "Lookup.lookupClass" ->
                        (thread, values) -> thread.vm.mirrorOf(thread.meaning(values[0], JavaClass.class)).handle;
                    case "MethodHandles.privateLookupIn" ->
                        (thread, values) -> {
                            require(thread, ClassMirrors.isOpen(ClassMirrors.classOf(thread, values[0]), true));
                            return make(thread, LOOKUP, ClassMirrors.classOf(thread, values[0]));
                        };
                    case "Lookup.ensureInitialized" ->
                        (thread, values) -> {
                            thread.initialise(ClassMirrors.classOf(thread, values[1]));
                            return values[1];
                        };
                    case "MethodType.methodType" ->
                        (thread, values) -> make(
                                thread,
                                "MethodType",
                                Arrays.stream(values)
                                                .skip(1)
                                                .mapToObj(value -> descriptors(thread, value))
                                                .collect(Collectors.joining("", "(", ")"))
                                        + descriptors(thread, values[0]));
                    case "Lookup.findVirtual", "Lookup.findStatic" ->
                        (thread, values) -> find(thread, values[1], Strings.read(thread, values[2]), values[3]);
                    case "Lookup.findConstructor" ->
                        (thread, values) -> find(thread, values[1], ConstantDescs.INIT_NAME, values[2]);
                    case "Lookup.findGetter", "Lookup.findStaticGetter" ->
                        (thread, values) -> handle(thread, Target.getter(field(thread, values)));
                    case "Lookup.unreflect", "Lookup.unreflectConstructor" ->
                        (thread, values) -> {
                            Members.requireUsable(thread, values[1]);
                            return handle(thread, Target.of(thread.meaning(values[1], JavaMethod.class)));
                        };
                    case "MethodHandle.bindTo" ->
                        (thread, values) ->
                                handle(thread, target(thread, values[0]).collecting(0, Target.constant(values[1])));
                    case "MethodHandles.constant" ->
                        (thread, values) ->
                                handle(thread, Target.constant(values[1]).as("()" + descriptors(thread, values[0])));
                    case "MethodHandles.filterReturnValue" ->
                        (thread, values) ->
                                handle(thread, target(thread, values[1]).collecting(0, target(thread, values[0])));
                    case "MethodHandles.insertArguments", "MethodHandles.filterArguments" ->
                        (thread, values) -> {
                            Target target = target(thread, values[0]);
                            long[] given = Core.elementsOf(thread, values[2]);
                            for (int index = given.length - 1; index >= 0; index--) {
                                if (method.name.startsWith("insert")) {
                                    target = target.collecting((int) values[1] + index, Target.constant(given[index]));
                                } else if (given[index] != 0) {
                                    target = target.collecting((int) values[1] + index, target(thread, given[index]));
                                }
                            }
                            return handle(thread, target);
                        };
                    case "MethodHandle.asType" ->
                        (thread, values) ->
                                handle(thread, target(thread, values[0]).as(thread.meaning(values[1], String.class)));
                    case "MethodHandle.invoke", "MethodHandle.invokeExact" ->
                        (thread, values) -> {
                            Target target = target(thread, values[0]);
                            List<TypeKind> kinds = method.parameters.subList(1, values.length);
                            if (method.name.endsWith("Exact")
                                    && !(kinds.equals(target.parameters()) && method.result == target.result())) {
                                throw thread.raise(
                                        PACKAGE + "WrongMethodTypeException",
                                        "the handle's type is not " + method.descriptor);
                            }
                            return Boxes.checked(
                                    thread,
                                    target.call(
                                            thread, Arrays.copyOfRange(values, 1, values.length), kinds, method.result),
                                    method.type.returnType());
                        };
                    default ->
                        (thread, _) -> {
                            throw thread.cannotSee(method.label());
                        };
                };
    }

    static long make(JavaThread thread, String type, Object meaning) {
        return thread.allocate(thread.vm.classes.get(PACKAGE + type), meaning).handle;
    }

    /** Takes a look-up, a class, a name and a type. */
    static JavaField field(JavaThread thread, long[] values) {
        String name = Strings.read(thread, values[2]);
        JavaField field = ClassMirrors.classOf(thread, values[1])
                .field(name)
                .filter(found -> found.descriptor().equals(descriptors(thread, values[3])))
                .orElseThrow(() -> thread.raise("java/lang/NoSuchFieldException", name));
        require(thread, Members.mayUse(thread, field.owner(), field.flags()));
        return field;
    }

    private static Target target(JavaThread thread, long handle) {
        return thread.meaning(handle, Target.class);
    }

    private static long handle(JavaThread thread, Target target) {
        return make(thread, "MethodHandle", target);
    }

    private static long find(JavaThread thread, long owner, String name, long type) {
        JavaMethod method = ClassMirrors.classOf(thread, owner)
                .method(name + thread.meaning(type, String.class))
                .orElseThrow(() -> thread.raise("java/lang/NoSuchMethodException", name));
        require(thread, Members.mayUse(thread, method.owner, method.flags));
        return handle(thread, Target.of(method));
    }

    /** Of a class, or an array of them. */
    private static String descriptors(JavaThread thread, long types) {
        return thread.object(types).isIndexed()
                ? Arrays.stream(Core.elementsOf(thread, types))
                        .mapToObj(type -> descriptors(thread, type))
                        .collect(Collectors.joining())
                : Classes.descriptorOf(ClassMirrors.classOf(thread, types));
    }

    private static void require(JavaThread thread, boolean accessible) {
        if (!accessible) {
            throw thread.raise("java/lang/IllegalAccessException", "The member is not accessible");
        }
    }
}
