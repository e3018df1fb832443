package dev.reftorture.bytecode.vm;

import java.lang.classfile.Attributes;
import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One Java process: its classes and its heap. Classes are initialised once, apart from any run, so each run sees them
 * as a long-running program does. In a cold one the actors initialise the user's classes that set-up did not need.
 */
public final class Vm {
    /**
     * An {@code invokedynamic} instruction.
     *
     * @param method has its caller's class, and its own name and type
     * @param place differs among the instructions of that class
     */
    public record CallSite(
            JavaMethod method, String place, DirectMethodHandleDesc bootstrap, List<ConstantDesc> arguments) {}

    public interface Bootstraps {
        Intrinsic link(CallSite site, JavaThread thread);
    }

    public final Classes classes;
    public final Heap heap = new Heap();
    public final ObjectNames names = new ObjectNames(heap);

    public final Lessons lessons;

    /** The fields that an atomic updater refuses unless they are volatile. */
    public final Set<JavaField> updatedFields = new HashSet<>();

    /** Gives null for a method that runs as it is written. */
    final Function<JavaMethod, @Nullable Intrinsic> intrinsics;

    final Bootstraps bootstraps;
    final Initialisers initialisers;
    final AccessModes modes = new AccessModes(this);
    private boolean discarded;
    private final Map<String, Long> literals = new HashMap<>();
    private final Map<String, HeapObject> singletons = new HashMap<>();

    public Vm(
            ClassLoader loader,
            Function<JavaMethod, @Nullable Intrinsic> intrinsics,
            Bootstraps bootstraps,
            Lessons lessons,
            boolean cold) {
        this.lessons = lessons;
        this.intrinsics = intrinsics;
        this.bootstraps = bootstraps;
        classes = new Classes(loader);
        initialisers = new Initialisers(this, cold);
    }

    /** Undoes the run before. */
    public void startRun() {
        heap.undoRun();
    }

    /** Starts the search again on a new machine, since this one was started without a lesson. Never returns. */
    public void discard(JavaThread thread) {
        discarded = true;
        thread.machine().managed().startAgain();
    }

    public boolean isDiscarded() {
        return discarded;
    }

    /** A thread whose work outlasts every run. Its objects take their identity from the name. */
    public JavaThread lastingThread(String name) {
        return new JavaThread(this, JavaThread.LASTING, Heap.seedOf(name), null);
    }

    /** The one object of this name. It may be made during a run, so filling it must run no bytecode. */
    public HeapObject singleton(
            String name, JavaClass type, @Nullable Object meaning, BiConsumer<JavaThread, HeapObject> fill) {
        HeapObject object = singletons.get(name);
        if (object == null) {
            JavaThread maker = lastingThread(name);
            object = maker.allocate(type, meaning);
            singletons.put(name, object);
            fill.accept(maker, object);
        }
        return object;
    }

    public long literal(String text) {
        return literals.computeIfAbsent(text, _ -> Strings.make(lastingThread("\"" + text), text));
    }

    public HeapObject mirrorOf(JavaClass type) {
        if (type.mirror == null) {
            type.mirror = singleton(
                    type.name + ".class",
                    classes.get("java/lang/Class"),
                    type,
                    (maker, mirror) -> maker.set(
                            mirror, "componentType", type.component == null ? 0 : mirrorOf(type.component).handle));
        }
        return type.mirror;
    }

    public long constant(ConstantDesc constant, JavaThread thread) {
        return switch (constant) {
            case Integer number -> number;
            case Long number -> number;
            case Float number -> Float.floatToRawIntBits(number);
            case Double number -> Double.doubleToRawLongBits(number);
            case String text -> literal(text);
            case ClassDesc type -> mirrorOf(classes.get(type)).handle;
            default -> {
                if (!constant.equals(ConstantDescs.NULL)) {
                    throw thread.cannotSee("the constant " + constant);
                }
                yield 0;
            }
        };
    }

    /** Whether or not the class is initialised. */
    public HeapObject staticsOf(JavaClass type) {
        if (type.statics == null) {
            JavaThread maker = lastingThread("statics");
            HeapObject statics = maker.allocate(type, HeapObject.Shape.STATICS, 0, null);
            type.statics = statics;
            for (FieldModel field : type.model == null ? List.<FieldModel>of() : type.model.fields()) {
                field.findAttribute(Attributes.constantValue())
                        .filter(_ -> field.flags().has(AccessFlag.STATIC))
                        .ifPresent(value -> maker.set(
                                statics,
                                field.fieldName().stringValue(),
                                constant(value.constant().constantValue(), maker)));
            }
        }
        return type.statics;
    }
}
