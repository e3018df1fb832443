package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.bytecode.vm.Vm;
import java.lang.classfile.ClassFile;
import java.lang.classfile.TypeKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code Class} and {@code ClassLoader}. All the user's classes have one loader. Nothing here caches, so nothing races.
 */
final class ClassMirrors {
    private ClassMirrors() {}

    static JavaClass classOf(JavaThread thread, long mirror) {
        return thread.meaning(mirror, JavaClass.class);
    }

    static long loader(Vm vm) {
        return vm.singleton("loader", vm.classes.get("java/lang/ClassLoader"), null, (_, _) -> {}).handle;
    }

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (Jdk.key(method)) {
            case "Class.getPrimitiveClass" ->
                (thread, values) -> thread.vm.mirrorOf(thread.vm.classes.get(Strings.read(thread, values[0]))).handle;
            case "Class.forName" ->
                method.parameters.size() == 2
                        ? null
                        : (thread, values) -> forName(thread, values[0], values.length == 1 || values[1] != 0);
            case "Class.getName" -> text(type -> type.name.replace('/', '.'));
            case "Class.getCanonicalName" ->
                text(type -> type.name.replace('/', '.').replace('$', '.'));
            case "Class.getSimpleName" -> text(JavaClass::simpleName);
            case "Class.getPackageName" -> text(type -> type.packageName().replace('/', '.'));
            case "Class.getModifiers" -> (thread, values) -> classOf(thread, values[0]).flags & ~ClassFile.ACC_SUPER;
            case "Class.isPrimitive" ->
                Intrinsic.test((thread, values) -> classOf(thread, values[0]).kind != TypeKind.REFERENCE);
            case "Class.isInstance" ->
                Intrinsic.test((thread, values) ->
                        values[1] != 0 && thread.object(values[1]).type.isSubtypeOf(classOf(thread, values[0])));
            case "Class.isAssignableFrom" ->
                Intrinsic.test((thread, values) -> classOf(thread, values[1]).isSubtypeOf(classOf(thread, values[0])));
            case "Class.getSuperclass" ->
                (thread, values) -> Optional.of(classOf(thread, values[0]))
                        .filter(type -> !type.isInterface())
                        .map(type -> type.parent)
                        .map(parent -> thread.vm.mirrorOf(parent).handle)
                        .orElse(0);
            case "Class.getInterfaces" -> (thread, values) -> mirrors(thread, classOf(thread, values[0]).interfaces);
            case "Class.desiredAssertionStatus" ->
                Intrinsic.test((thread, values) -> hasAssertions(thread.vm, classOf(thread, values[0])));
            case "Class.getClassLoader", "Class.getClassLoader0" ->
                (thread, values) -> classOf(thread, values[0]).isJdk ? 0 : loader(thread.vm);
            case "Class.getModule" -> (thread, values) -> module(thread.vm, classOf(thread, values[0]).isJdk);
            case "Class.getEnumConstantsShared" ->
                (thread, values) -> {
                    String name = classOf(thread, values[0]).name;
                    return (classOf(thread, values[0]).flags & ClassFile.ACC_ENUM) == 0
                            ? 0
                            : thread.invokeStatic(name, "values()[L" + name + ";");
                };
            case "Class.isRecord0" -> Intrinsic.constant(1);
            case "Class.isHidden",
                    "ClassLoader.<clinit>",
                    "Reflection.<clinit>",
                    "Reflection.registerFieldsToFilter",
                    "Reflection.registerMethodsToFilter",
                    "Reflection.ensureMemberAccess",
                    "Reflection.ensureNativeAccess",
                    "ReflectUtil.ensureMemberAccess" -> Intrinsic.NOTHING;
            case "Reflection.getCallerClass" ->
                (thread, _) -> thread.caller(1)
                        .map(type -> thread.vm.mirrorOf(type).handle)
                        .orElse(0);
            case "ClassLoader.getSystemClassLoader" -> (thread, _) -> loader(thread.vm);
            case "ClassLoader.loadClass" -> (thread, values) -> forName(thread, values[1], false);
            case "ClassLoader.getResource", "ClassLoader.getResources" ->
                (thread, values) -> {
                    String name = Strings.read(thread, values[1]);
                    if (thread.vm.classes.loader.getResource(name) != null) {
                        throw thread.cannotSee("the resource " + name);
                    }
                    return method.name.endsWith("s")
                            ? thread.invokeStatic("java/util/Collections", "emptyEnumeration()Ljava/util/Enumeration;")
                            : 0;
                };
            case "ClassLoader.<init>" ->
                (thread, _) -> {
                    throw thread.cannotSee("a class loader of the code's own");
                };
            default -> method.owner.simpleName().equals("Class") ? Members.ofClass(method) : null;
        };
    }

    static long mirrors(JavaThread thread, List<JavaClass> types) {
        return Core.arrayOf(
                thread,
                "java/lang/Class",
                types.stream()
                        .mapToLong(type -> thread.vm.mirrorOf(type).handle)
                        .toArray());
    }

    /**
     * Whether the user's code may use a public member of the class, or if {@code deeply} any, as this JVM's flags have
     * it.
     */
    static boolean isOpen(JavaClass type, boolean deeply) {
        String name = type.packageName().replace('/', '.');
        Module user = ClassLoader.getSystemClassLoader().getUnnamedModule();
        return !type.isJdk
                || ModuleLayer.boot().modules().stream()
                        .anyMatch(module -> deeply ? module.isOpen(name, user) : module.isExported(name, user));
    }

    /** As this JVM's flags have it. */
    private static boolean hasAssertions(Vm vm, JavaClass type) {
        try {
            return !type.isJdk
                    && Class.forName(type.name.replace('/', '.'), false, vm.classes.loader)
                            .desiredAssertionStatus();
        } catch (ClassNotFoundException | LinkageError notLoadableHere) {
            return true;
        }
    }

    private static Intrinsic text(Function<JavaClass, String> text) {
        return (thread, values) -> thread.vm.literal(text.apply(classOf(thread, values[0])));
    }

    private static long forName(JavaThread thread, long name, boolean initialises) {
        String dotted = Strings.read(thread, name);
        if (dotted.matches("(java\\.lang|com\\.sun)\\.management\\..*")) {
            throw Outside.withoutManagement(thread, "java/lang/ClassNotFoundException");
        }
        JavaClass type = thread.vm
                .classes
                .find(dotted.replace('.', '/'))
                .orElseThrow(() -> thread.raise("java/lang/ClassNotFoundException", dotted));
        if (initialises) {
            thread.initialise(type);
        }
        return thread.vm.mirrorOf(type).handle;
    }

    private static long module(Vm vm, boolean isJdk) {
        return vm.singleton(
                        "module " + isJdk,
                        vm.classes.get("java/lang/Module"),
                        null,
                        (maker, module) -> maker.set(module, "name", isJdk ? vm.literal("java.base") : 0))
                .handle;
    }
}
