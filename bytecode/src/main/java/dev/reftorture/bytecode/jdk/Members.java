package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Classes;
import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaException;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Slot;
import dev.reftorture.bytecode.vm.Strings;
import java.lang.classfile.ClassFile;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reflection on fields, methods, constructors and arrays. Annotations and generic types are not there. */
final class Members {
    private static final String REFLECT = "java/lang/reflect/";

    private Members() {}

    /** The look-ups of {@code Class}. */
    static @Nullable Intrinsic ofClass(JavaMethod method) {
        Matcher name =
                Pattern.compile("get(Declared)?(Field|Method|Constructor)(s)?").matcher(method.name);
        if (method.name.equals("newInstance")) {
            return (thread, values) -> thread.construct(ClassMirrors.classOf(thread, values[0]).name, "()V");
        } else if (!name.matches()) {
            return null;
        }
        String kind = name.group(2);
        return (thread, values) -> {
            JavaClass type = ClassMirrors.classOf(thread, values[0]);
            boolean all = name.group(3) != null;
            String wanted =
                    kind.equals("Constructor") ? ConstantDescs.INIT_NAME : all ? null : Strings.read(thread, values[1]);
            Stream<JavaClass> owners =
                    name.group(1) != null || kind.equals("Constructor") ? Stream.of(type) : type.supertypes();
            int required = name.group(1) != null ? 0 : Modifier.PUBLIC;
            LongStream found = kind.equals("Field")
                    ? owners.flatMap(JavaClass::declaredFields)
                            .filter(field -> (field.flags() & required) == required
                                    && (all ? !field.isHidden() : field.name().equals(wanted)))
                            .mapToLong(field -> reflect(thread, field))
                    : owners.flatMap(JavaClass::declaredMethods)
                            .filter(each -> (each.flags & required) == required
                                    && (wanted == null ? !each.name.startsWith("<") : each.name.equals(wanted)))
                            .filter(each ->
                                    all || each.descriptor.startsWith(parameters(thread, values[values.length - 1])))
                            .sorted(Comparator.comparingInt(each -> each.flags & ClassFile.ACC_BRIDGE))
                            .mapToLong(each -> reflect(thread, each, kind));
            return all
                    ? Core.arrayOf(thread, REFLECT + kind, found.toArray())
                    : found.findFirst()
                            .orElseThrow(() -> thread.raise(
                                    kind.equals("Field")
                                            ? "java/lang/NoSuchFieldException"
                                            : "java/lang/NoSuchMethodException",
                                    wanted));
        };
    }

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        String key = Jdk.key(method);
        if (key.matches("Field\\.[gs]et(Boolean|Byte|Char|Short|Int|Long|Float|Double)?")) {
            return (thread, values) -> useField(thread, method, values);
        }
        return switch (key) {
            case "AccessibleObject.<clinit>" -> Intrinsic.NOTHING;
            case "Field.setAccessible", "Method.setAccessible", "Constructor.setAccessible" ->
                Intrinsic.action((thread, values) -> {
                    if (values[1] != 0 && !makeAccessible(thread, values[0])) {
                        throw thread.raise(REFLECT + "InaccessibleObjectException", "Unable to make it accessible");
                    }
                });
            case "AccessibleObject.trySetAccessible" ->
                Intrinsic.test((thread, values) -> makeAccessible(thread, values[0]));
            case "Method.invoke", "Constructor.newInstance" -> Members::invoke;
            case "Array.getLength" -> (thread, values) -> thread.object(values[0]).length;
            case "Array.newArray" ->
                (thread, values) -> thread.allocateArray(
                                thread.vm.classes.arrayOf(ClassMirrors.classOf(thread, values[0])), values[1])
                        .handle;
            case "Array.get" ->
                (thread, values) -> Boxes.convert(
                        thread,
                        thread.memory.load(thread.element(values[0], values[1])),
                        thread.object(values[0]).elementKind(),
                        TypeKind.REFERENCE);
            case "Array.set" ->
                Intrinsic.action((thread, values) -> thread.storeElement(
                        thread.element(values[0], values[1]),
                        Boxes.convert(
                                thread,
                                values[2],
                                TypeKind.REFERENCE,
                                thread.object(values[0]).elementKind())));
            default -> null;
        };
    }

    /** Whether the calling code may use the member without making it accessible. Only the JDK's are guarded. */
    static boolean mayUse(JavaThread thread, JavaClass owner, int flags) {
        return !owner.isJdk
                || !thread.isCalledByUser()
                || (Modifier.isPublic(flags & owner.flags) && ClassMirrors.isOpen(owner, false));
    }

    private static String parameters(JavaThread thread, long types) {
        return Arrays.stream(Core.elementsOf(thread, types))
                .mapToObj(mirror -> Classes.descriptorOf(ClassMirrors.classOf(thread, mirror)))
                .collect(Collectors.joining("", "(", ")"));
    }

    private static long reflect(JavaThread thread, JavaField field) {
        HeapObject object = member(thread, "Field", field, field.owner(), field.flags());
        thread.set(object, "name", thread.vm.literal(field.name()));
        thread.set(object, "type", thread.vm.constant(ClassDesc.ofDescriptor(field.descriptor()), thread));
        return object.handle;
    }

    private static long reflect(JavaThread thread, JavaMethod method, String kind) {
        HeapObject object = member(thread, kind, method, method.owner, method.flags);
        thread.set(
                object,
                "parameterTypes",
                ClassMirrors.mirrors(
                        thread,
                        method.type.parameterList().stream()
                                .map(thread.vm.classes::get)
                                .toList()));
        thread.set(object, "exceptionTypes", ClassMirrors.mirrors(thread, List.of()));
        if (kind.equals("Method")) {
            thread.set(object, "name", thread.vm.literal(method.name));
            thread.set(object, "returnType", thread.vm.constant(method.type.returnType(), thread));
        }
        return object.handle;
    }

    private static HeapObject member(JavaThread thread, String kind, Object meaning, JavaClass owner, int flags) {
        HeapObject object = thread.allocate(thread.vm.classes.get(REFLECT + kind), meaning);
        thread.set(object, "clazz", thread.vm.mirrorOf(owner).handle);
        thread.set(object, "modifiers", flags);
        return object;
    }

    private static boolean isUsable(JavaThread thread, long member) {
        return thread.get(member, "override") != 0
                || mayUse(thread, ClassMirrors.classOf(thread, thread.get(member, "clazz")), (int)
                        thread.get(member, "modifiers"));
    }

    static void requireUsable(JavaThread thread, long member) {
        if (!isUsable(thread, member)) {
            throw thread.raise("java/lang/IllegalAccessException", "The member is not accessible");
        }
    }

    private static boolean makeAccessible(JavaThread thread, long member) {
        boolean may = isUsable(thread, member)
                || ClassMirrors.isOpen(ClassMirrors.classOf(thread, thread.get(member, "clazz")), true);
        thread.set(thread.object(member), "override", may ? 1 : 0);
        return may;
    }

    private static long useField(JavaThread thread, JavaMethod method, long[] values) {
        requireUsable(thread, values[0]);
        JavaField field = thread.meaning(values[0], JavaField.class);
        Slot slot = VarHandles.slotOf(thread, field, values[1]);
        if (values.length == 2) {
            return Boxes.convert(thread, thread.memory.load(slot, field.order()), field.kind(), method.result);
        }
        thread.memory.store(
                slot, Boxes.convert(thread, values[2], method.parameters.get(2), field.kind()), field.order());
        return 0;
    }

    private static long invoke(JavaThread thread, long[] values) {
        requireUsable(thread, values[0]);
        JavaMethod method = thread.meaning(values[0], JavaMethod.class);
        LongStream receiver = values.length == 3 && !method.isStatic() ? LongStream.of(values[1]) : LongStream.empty();
        long[] arguments = LongStream.concat(
                        receiver, Arrays.stream(Core.elementsOf(thread, values[values.length - 1])))
                .toArray();
        try {
            return Target.of(method)
                    .call(
                            thread,
                            arguments,
                            Collections.nCopies(arguments.length, TypeKind.REFERENCE),
                            TypeKind.REFERENCE);
        } catch (JavaException thrown) {
            throw new JavaException(
                    thread.construct(REFLECT + "InvocationTargetException", "(Ljava/lang/Throwable;)V", thrown.handle));
        }
    }
}
