package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.bytecode.vm.Vm;
import java.lang.classfile.TypeKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The console and the usual logging libraries. Nothing is written and no lock is taken, so they order nothing. */
final class Logging {
    private static final String CONSOLE = "console";

    private Logging() {}

    static long console(Vm vm) {
        return vm.singleton(CONSOLE, vm.classes.get("java/io/PrintStream"), CONSOLE, (_, _) -> {}).handle;
    }

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (method.owner.name) {
            case "java/io/PrintStream" ->
                method.isStatic()
                        ? null
                        : (thread, values) -> values[0] == console(thread.vm)
                                ? print(thread, method, values)
                                : method.interpret(thread, values);
            case "java/lang/Throwable" ->
                method.name.equals("printStackTrace") && method.parameters.size() == 1 ? Intrinsic.NOTHING : null;
            case "java/lang/System" -> method.name.equals("getLogger") ? silent(method) : null;
            case "java/util/logging/Level$KnownLevel" -> method.name.equals("add") ? Intrinsic.NOTHING : null;
            case "java/util/logging/Logger" -> ofTheJdk(method);
            case "org/slf4j/LoggerFactory",
                    "org/apache/logging/log4j/LogManager",
                    "org/apache/commons/logging/LogFactory" -> method.isStatic() ? silent(method) : null;
            default -> null;
        };
    }

    /** It still reads what it is given. */
    private static long print(JavaThread thread, JavaMethod method, long[] values) {
        for (int index = 1; index < values.length; index++) {
            if (method.parameters.get(index) == TypeKind.REFERENCE) {
                long[] printed = thread.isInstance(values[index], "[Ljava/lang/Object;")
                        ? Core.elementsOf(thread, values[index])
                        : new long[] {values[index]};
                Arrays.stream(printed).forEach(value -> Strings.of(thread, value, TypeKind.REFERENCE));
            }
        }
        return method.result == TypeKind.REFERENCE ? values[0] : 0;
    }

    private static @Nullable Intrinsic ofTheJdk(JavaMethod method) {
        if (method.name.matches("get(Logger|Global)")) {
            return (thread, values) -> {
                HeapObject logger = thread.allocate(method.owner, null);
                thread.set(logger, "name", values.length == 0 ? thread.vm.literal("global") : values[0]);
                return logger.handle;
            };
        }
        return method.name.equals("getName")
                ? null
                : method.name.equals("getLevel") ? Intrinsic.NOTHING : silent(method);
    }

    /** Does nothing, and answers with false, an empty string, or an object whose methods do the same. */
    private static Intrinsic silent(JavaMethod method) {
        return (thread, _) -> {
            if (thread.isActor()) {
                thread.caveat("logging", "Every logger is off");
            }
            Vm vm = thread.vm;
            JavaClass result = vm.classes.get(method.type.returnType());
            if (result.name.equals("java/lang/String")) {
                return vm.literal("");
            } else if (method.result == TypeKind.REFERENCE && !result.isInterface()) {
                throw thread.cannotSee(method.label());
            }
            return method.result != TypeKind.REFERENCE
                    ? 0
                    : vm.singleton(
                                    "silent " + result.name,
                                    vm.classes.implement("silent/", result, Logging::silent),
                                    null,
                                    (_, _) -> {})
                            .handle;
        };
    }
}
