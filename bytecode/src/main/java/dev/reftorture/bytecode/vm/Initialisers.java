package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import java.lang.classfile.TypeKind;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs each class's initialiser. Where it can, it runs once, before any run, as in a program that has been up for a
 * while. Otherwise it runs in the thread that first needs the class, under a lock.
 */
final class Initialisers {
    private static final String SIGNATURE = "<clinit>()V";
    private static final int DONE = 1;
    private static final int FAILED = 2;

    /** A user's class that a run has needed, while it is being initialised apart from that run. */
    private static final class Attempt {
        final JavaClass type;
        final boolean forActor;
        final Set<Long> changedByTheRun;
        boolean dependsOnTheRun;

        Attempt(JavaClass type, boolean forActor, Set<Long> changedByTheRun) {
            this.type = type;
            this.forActor = forActor;
            this.changedByTheRun = changedByTheRun;
        }
    }

    private final Vm vm;
    private final boolean cold;

    /** What ended an initialiser. Each later use of the class throws it. */
    private final Map<JavaClass, RuntimeException> failures = new HashMap<>();

    private @Nullable Attempt attempt;

    Initialisers(Vm vm, boolean cold) {
        this.vm = vm;
        this.cold = cold;
    }

    void noteUse(JavaClass type) {
        if (attempt != null && !type.isJdk && !type.equals(attempt.type)) {
            vm.lessons.coldStartMayDiffer |= attempt.forActor;
            attempt.dependsOnTheRun |= vm.lessons.initialisedInEachRun.contains(type.name);
        }
    }

    void noteAccess(Slot slot) {
        if (attempt != null && !attempt.changedByTheRun.isEmpty()) {
            attempt.dependsOnTheRun |= attempt.changedByTheRun.contains(slot.word());
        }
    }

    /** An initialiser that keeps its thread must have the thread that needed the class. */
    void noteStore(JavaField field, HeapObject value) {
        if (attempt != null && !field.owner().isJdk && value.type.name.equals(Parking.THREAD)) {
            attempt.dependsOnTheRun = true;
        }
    }

    /** The class is not ready. */
    void run(JavaThread thread, JavaClass type) {
        if (thread.initialised.contains(type)) {
            return;
        }
        RuntimeException failure = failures.get(type);
        if (failure != null) {
            throw failure;
        } else if (!hasWork(type)) {
            type.ready = true;
        } else if (thread.number == JavaThread.LASTING) {
            runLasting(thread, type);
        } else if (vm.lessons.initialisedInEachRun.contains(type.name)
                || (cold && !type.isJdk && thread.number != JavaThread.SET_UP)) {
            runInPlace(thread, type);
        } else {
            runApart(thread, type);
        }
    }

    private void runApart(JavaThread thread, JavaClass type) {
        Attempt made = new Attempt(type, thread.number != JavaThread.SET_UP, vm.heap.changedWords());
        attempt = type.isJdk ? null : made;
        vm.heap.undoRun();
        try {
            runLasting(thread, type);
        } catch (JavaException | BlindSpot kept) {
            // The next run meets it, at the same place.
        } finally {
            attempt = null;
        }
        if (made.dependsOnTheRun) {
            vm.lessons.initialisedInEachRun.add(type.name);
            vm.discard(thread);
        }
        thread.machine().managed().startAgain();
    }

    private void runLasting(JavaThread needing, JavaClass type) {
        JavaThread thread = vm.lastingThread(type.name);
        thread.frame = needing.frame;
        type.ready = true;
        try {
            initialise(thread, type);
        } catch (JavaException | BlindSpot thrown) {
            // The JDK's own initialisers do not fail in a JVM, so what stands in for a part of it is to blame.
            RuntimeException failure = type.isJdk && thrown instanceof JavaException
                    ? needing.cannotSee("the initialiser of " + type.simpleName())
                    : thrown;
            type.ready = false;
            failures.put(type, failure);
            throw failure;
        }
    }

    /** As in a JVM, the first thread holds a lock while it initialises, and may use the class meanwhile. */
    private void runInPlace(JavaThread thread, JavaClass type) {
        thread.initialised.add(type);
        HeapObject statics = vm.staticsOf(type);
        Slot state = new Slot(statics, Long.BYTES, TypeKind.INT);
        if (!thread.memory.shares(state, Managed.Use.READ) && Heap.read(state) == DONE) {
            return;
        } else if (thread.isActor() && !cold) {
            thread.caveat(
                    "initialiser",
                    "Only the first use of " + type.simpleName()
                            + " was explored, whose lock orders the threads that reach it");
        }
        thread.monitors.enter(statics);
        try {
            long before = thread.memory.load(state);
            if (before == FAILED) {
                throw thread.raise("java/lang/NoClassDefFoundError", "Could not initialize class " + type.name);
            } else if (before != DONE) {
                thread.machine().note("initialises " + type.simpleName(), thread::site);
                thread.memory.store(state, FAILED);
                initialise(thread, type);
                thread.memory.store(state, DONE);
            }
        } catch (JavaException failure) {
            thread.initialised.remove(type);
            thread.monitors.exit(statics);
            throw failure;
        }
        thread.monitors.exit(statics);
    }

    private static void initialise(JavaThread thread, JavaClass type) {
        comingFirst(type).forEach(thread::initialise);
        JavaMethod initialiser = type.methods.get(SIGNATURE);
        try {
            if (initialiser != null) {
                initialiser.call(thread);
            }
        } catch (JavaException thrown) {
            throw thread.isInstance(thrown.handle, "java/lang/Error")
                    ? thrown
                    : new JavaException(thread.construct(
                            "java/lang/ExceptionInInitializerError", "(Ljava/lang/Throwable;)V", thrown.handle));
        }
    }

    private static boolean hasWork(JavaClass type) {
        return !type.ready
                && (type.methods.containsKey(SIGNATURE) || comingFirst(type).anyMatch(Initialisers::hasWork));
    }

    /** A class's superclass, and its interfaces that have default methods. */
    private static Stream<JavaClass> comingFirst(JavaClass type) {
        return type.isInterface()
                ? Stream.empty()
                : type.supertypes()
                        .filter(other -> other.equals(type.parent)
                                || (other.isInterface()
                                        && other.declaredMethods()
                                                .anyMatch(method ->
                                                        (method.flags & (Modifier.ABSTRACT | Modifier.STATIC)) == 0)));
    }
}
