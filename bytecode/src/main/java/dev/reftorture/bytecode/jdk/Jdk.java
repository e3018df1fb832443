package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Lessons;
import dev.reftorture.bytecode.vm.Vm;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts a virtual machine, and finds what stands in for a method of the JDK. */
public final class Jdk {
    private static final int BOOTED = 4;

    private Jdk() {}

    /** See {@link Vm} for a cold one. It has this process's system properties. */
    public static Vm start(ClassLoader loader, Lessons lessons, boolean cold) {
        Vm vm = new Vm(loader, method -> intrinsic(method, lessons), Bootstraps::link, lessons, cold);
        JavaThread thread = vm.lastingThread("boot");
        thread.initialise(vm.classes.get("java/lang/String"));
        HeapObject platform = thread.statics(vm.classes.get("jdk/internal/misc/UnsafeConstants"));
        thread.set(platform, "ADDRESS_SIZE0", Long.BYTES);
        thread.set(platform, "PAGE_SIZE", 4096);
        thread.set(platform, "UNALIGNED_ACCESS", 1);
        thread.invokeStatic("java/lang/System", "setJavaLangAccess()V");

        long properties = thread.construct("java/util/Properties", "()V");
        for (String name : new TreeSet<>(System.getProperties().stringPropertyNames())) {
            thread.invoke(
                    properties,
                    "put(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
                    vm.literal(name),
                    vm.literal(System.getProperty(name)));
        }
        HeapObject system = thread.statics(vm.classes.get("java/lang/System"));
        thread.set(system, "props", properties);
        thread.set(system, "lineSeparator", vm.literal("\n"));
        thread.set(system, "out", Logging.console(vm));
        thread.set(system, "err", Logging.console(vm));
        HeapObject state = thread.statics(vm.classes.get("jdk/internal/misc/VM"));
        thread.set(state, "savedProps", properties);
        thread.set(state, "directMemory", Core.MEMORY);
        thread.set(state, "initLevel", BOOTED);
        return vm;
    }

    /** Such as {@code Object.wait}, for a switch within one package. */
    static String key(JavaMethod method) {
        return method.owner.simpleName() + "." + method.name;
    }

    private static @Nullable Intrinsic intrinsic(JavaMethod method, Lessons lessons) {
        if (!method.owner.isJdk) {
            return Logging.intrinsic(method);
        } else if (method.name.equals("registerNatives")) {
            return Intrinsic.NOTHING;
        }
        return Stream.of(
                        Logging.intrinsic(method),
                        InputFiles.intrinsic(method),
                        GarbageCollection.intrinsic(method),
                        Outside.intrinsic(method))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(byOwner(method, lessons));
    }

    private static @Nullable Intrinsic byOwner(JavaMethod method, Lessons lessons) {
        return switch (method.owner.name) {
            case "java/lang/Class",
                    "java/lang/ClassLoader",
                    "jdk/internal/reflect/Reflection",
                    "sun/reflect/misc/ReflectUtil" -> ClassMirrors.intrinsic(method);
            case "jdk/internal/misc/Unsafe", "sun/misc/Unsafe", "jdk/internal/misc/ScopedMemoryAccess" ->
                UnsafeMethods.intrinsic(method);
            case "java/util/ServiceLoader" -> Services.intrinsic(method);
            case "java/lang/Thread" -> Threads.intrinsic(method);
            default ->
                switch (method.owner.packageName()) {
                    case "java/lang", "java/lang/ref" -> Core.intrinsic(method);
                    case "java/util/concurrent/locks" -> lessons.needsQueues ? null : Locks.intrinsic(method);
                    case "java/util/concurrent/atomic" -> UnsafeMethods.ofUpdaters(method);
                    case "jdk/internal/vm" -> method.name.equals("isSupported0") ? Intrinsic.NOTHING : null;
                    case "java/lang/reflect" -> Members.intrinsic(method);
                    case "java/lang/invoke" -> Handles.intrinsic(method);
                    case "jdk/internal/foreign", "jdk/internal/foreign/layout" -> VarHandles.ofLayouts(method);
                    case "jdk/internal/misc" ->
                        method.owner.simpleName().equals("CDS") || key(method).equals("VM.initialize")
                                ? Intrinsic.NOTHING
                                : null;
                    default -> null;
                };
        };
    }
}
