package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Classes;
import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weak references and cleaners. The collector never runs, and a pass says so where the user's code could tell. */
final class GarbageCollection {
    private static final String CLEANER = "java/lang/ref/Cleaner";

    private GarbageCollection() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (method.owner.name + "." + method.name) {
            case "java/lang/ref/Cleaner.<clinit>" -> Intrinsic.NOTHING;
            case "java/lang/ref/WeakReference.<init>",
                    "java/lang/ref/SoftReference.<init>",
                    "java/lang/ref/PhantomReference.<init>" ->
                (thread, values) -> {
                    noteCollection(thread);
                    return method.interpret(thread, values);
                };
            case "java/lang/ref/Cleaner.create" ->
                (thread, _) -> thread.allocate(thread.vm.classes.get(CLEANER), null).handle;
            case "java/lang/ref/Cleaner.register" -> (thread, values) -> cleanable(thread, values[2]);
            case "jdk/internal/ref/CleanerFactory.<clinit>" ->
                Intrinsic.action((thread, _) -> thread.set(
                        thread.vm.staticsOf(method.owner),
                        "commonCleaner",
                        thread.allocate(thread.vm.classes.get(CLEANER), null).handle));
            default -> null;
        };
    }

    private static void noteCollection(JavaThread thread) {
        if (thread.caller(0)
                .filter(type -> type.isJdk && !type.name.matches(".*(WeakHashMap|Cleaner).*"))
                .isEmpty()) {
            thread.caveat(
                    "collection", "The garbage collector never runs, so it clears no reference and runs no cleaner");
        }
    }

    /** Only a call of {@code clean} runs the action, and only the first. */
    private static long cleanable(JavaThread thread, long runnable) {
        noteCollection(thread);
        Classes classes = thread.vm.classes;
        String name = CLEANER + "$Registration";
        JavaClass type = classes.find(name).orElseGet(() -> {
            JavaClass made = classes.define(name, true, List.of(classes.get(CLEANER + "$Cleanable")));
            JavaField pending = made.addField("action", "Ljava/lang/Runnable;", Modifier.VOLATILE);
            made.addMethod("clean", "()V", (cleaning, values) -> {
                long due = cleaning.memory.update(
                        cleaning.object(values[0]).slot(pending), Operator.EXCHANGE, 0, MemoryOrder.ACQ_REL);
                return due == 0 ? 0 : cleaning.invoke(due, "run()V");
            });
            return made;
        });
        HeapObject registration = thread.allocate(type, null);
        thread.set(registration, "action", runnable);
        return registration.handle;
    }
}
