package dev.reftorture.bytecode.vm;

import java.lang.classfile.TypeKind;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs each class's initialiser once. */
final class Initialisers {
    private static final String SIGNATURE = "<clinit>()V";
    private static final int DONE = 1;
    private static final int FAILED = 2;

    /** See {@link Vm#coldStartMayDiffer}. */
    boolean haveInteracted;

    private final Vm vm;
    private final boolean cold;

    /** What ended an initialiser. Each later use of the class throws it. */
    private final Map<JavaClass, RuntimeException> failures = new HashMap<>();

    /** The user's class that is being initialised on an actor's behalf. */
    private @Nullable JavaClass forActor;

    Initialisers(Vm vm, boolean cold) {
        this.vm = vm;
        this.cold = cold;
    }

    void noteUse(JavaClass type) {
        haveInteracted |= forActor != null && !type.isJdk && !type.equals(forActor);
    }

    /** The class is not ready. */
    void run(JavaThread thread, JavaClass type) {
        RuntimeException failure = failures.get(type);
        if (failure != null) {
            throw failure;
        } else if (!hasWork(type)) {
            type.ready = true;
        } else if (thread.number == JavaThread.LASTING) {
            runLasting(thread, type);
        } else if (cold && !type.isJdk && thread.number != JavaThread.SET_UP) {
            runInPlace(thread, type);
        } else {
            vm.heap.undoRun();
            forActor = thread.isActor() && !type.isJdk ? type : null;
            try {
                runLasting(thread, type);
            } catch (JavaException | BlindSpot kept) {
                // The next run meets it, at the same place.
            } finally {
                forActor = null;
            }
            thread.machine().managed().startAgain();
        }
    }

    private void runLasting(JavaThread needing, JavaClass type) {
        JavaThread thread = vm.lastingThread(type.name);
        thread.frame = needing.frame;
        type.ready = true;
        try {
            initialise(thread, type);
        } catch (JavaException | BlindSpot thrown) {
// The JDK's own initialisers do not fail in a JVM, so what stands in for a part of it is to blame.
RuntimeException failure = type.isJdk && thrown instanceof JavaException ? needing.cannotSee("the initialiser of " + type.simpleName()) : thrown;
type.ready = false; failures.put(type, failure); throw failure; }
    }

    /** As in a JVM, the first thread holds a lock while it initialises, and may use the class meanwhile. */
    private void runInPlace(JavaThread thread, JavaClass type) {
        if (!thread.initialised.add(type)) {
            return;
        }
        HeapObject statics = vm.staticsOf(type);
        Slot state = new Slot(statics, Long.BYTES, TypeKind.INT);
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
