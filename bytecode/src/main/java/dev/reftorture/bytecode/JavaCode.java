package dev.reftorture.bytecode;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.bytecode.jdk.Jdk;
import dev.reftorture.bytecode.vm.BlindSpot;
import dev.reftorture.bytecode.vm.Classes;
import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.JavaException;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Lessons;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.bytecode.vm.Vm;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Stop;
import java.lang.classfile.TypeKind;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The classes on a class path, as the programs of one test or one adapter run them. */
public final class JavaCode {
    private static final String HARNESS = "harness/";

    /** What code does not throw on purpose. */
    private static final List<String> ACCIDENTS = List.of(
            "NullPointerException", "IndexOutOfBoundsException", "ClassCastException", "NegativeArraySizeException");

    private final ClassLoader loader;
    private final Lessons lessons;
    private final boolean isCold;
    private @Nullable Vm vm;
    private @Nullable JavaCode cold;

    /** Only the loader's files are read. None of the code runs in this JVM. */
    public JavaCode(ClassLoader loader) {
        this(loader, new Lessons(), false);
    }

    private JavaCode(ClassLoader loader, Lessons lessons, boolean isCold) {
        this.loader = loader;
        this.lessons = lessons;
        this.isCold = isCold;
    }

    public Vm vm() {
        if (vm == null || vm.isDiscarded()) {
            vm = Jdk.start(loader, lessons, isCold);
        }
        return vm;
    }

    /**
     * The same code, with the classes that only the actors need left for them to initialise. See {@link
     * Program#coldStart}.
     */
    public Optional<JavaCode> coldStart(boolean evenIfAlike) {
        if (isCold || !(evenIfAlike || lessons.coldStartMayDiffer)) {
            return Optional.empty();
        }
        cold = cold == null ? new JavaCode(loader, lessons, true) : cold;
        return Optional.of(cold);
    }

    /** Says whether the runs that follow count towards {@link #unreachedLines}. */
    public void countAsCoverage(boolean counts) {
        lessons.isCovering = counts;
    }

    /** The lines with a shared access that no run has reached, in the classes that come from where this one does. */
    public Set<SourceLine> unreachedLines(Class<?> root) {
        Set<SourceLine> lines = new SharedAccesses(new ClassFiles(loader)).linesBeside(root);
        lines.removeAll(lessons.reached);
        return lines;
    }

    /** What the explorations so far have left out. */
    public List<String> caveats() {
        return List.copyOf(lessons.caveats.values());
    }

    /** A new object whose methods, which are those of the interface, the calling thread's callbacks answer. */
    public static long harnessObject(JavaThread thread, Class<?> type) {
        Classes classes = thread.vm.classes;
        return thread.allocate(
                        classes.implement(
                                HARNESS,
                                classes.get(ClassFiles.nameOf(type)),
                                method -> Modifier.isAbstract(method.flags) || !method.owner.isJdk,
                                method -> (caller, values) -> caller.callBack(method.name, values)),
                        null)
                .handle;
    }

    public static boolean isHarnessObject(HeapObject object) {
        return object.type.name.startsWith(HARNESS);
    }

    /**
     * Runs code on a thread. Whatever ends it early becomes an event of the machine, so this returns only if the code
     * does.
     */
    public static long run(JavaThread thread, LongSupplier code) {
        try {
            try {
                return code.getAsLong();
            } catch (JavaException thrown) {
                throw uncaught(thread, thrown.handle);
            }
        } catch (BlindSpot blind) {
            thread.machine().cannotSee(String.valueOf(blind.getMessage()), () -> blind.place);
        } catch (RuntimeException | StackOverflowError trouble) {
            thread.machine().cannotSee("The explorer cannot interpret this code: " + trouble, thread::site);
        }
        throw new Stop();
    }

    /** A class that is missing says nothing of the code. */
    public static boolean isFaultOfTheCode(JavaThread thread, long exception) {
        return !thread.isInstance(exception, "java/lang/LinkageError")
                || thread.isInstance(exception, "java/lang/ExceptionInInitializerError");
    }

    private static RuntimeException uncaught(JavaThread thread, long exception) {
        Site site = requireNonNullElse(thread.exceptions.get(exception), SourceLine.NONE);
        String text = Strings.of(thread, exception, TypeKind.REFERENCE);
        if (isFaultOfTheCode(thread, exception)) {
            long cause = thread.invoke(exception, "getCause()Ljava/lang/Throwable;");
            String message = text + (cause == 0 ? "" : ", caused by " + Strings.of(thread, cause, TypeKind.REFERENCE));
            if (ACCIDENTS.stream().anyMatch(type -> thread.isInstance(exception, "java/lang/" + type))) {
                thread.machine().fatal(message, () -> site);
            }
            thread.machine().abort(message, () -> site);
        }
        thread.machine().cannotSee("The code could not run: " + text, () -> site);
        throw new Stop();
    }
}
