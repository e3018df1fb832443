package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Stop;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One thread in one run, with what instructions and intrinsics do on it. */
public final class JavaThread {
    /** The numbers of the threads that are no actors. */
    public static final int FINAL_PHASE = -1;

    public static final int SET_UP = -2;
    static final int LASTING = -3;

    private static final long LARGEST_ARRAY_BYTES = 64L << 20;

    /** Runs the methods of the objects that the harness gives the code. */
    public interface Callbacks {
        /** Takes the receiver and then the arguments. */
        long answer(String method, long[] values);
    }

    /** The harness's side of a run's thread. */
    public record Host(Machine machine, Model model, Callbacks callbacks) {}

    public final Vm vm;
    public final int number;
    public final ThreadMemory memory;
    public final Monitors monitors = new Monitors(this);
    public final Parking parking;
    public final Pauses pauses = new Pauses(this);

    /** Where each exception was made. */
    public final Map<Long, CallStack> exceptions = new HashMap<>();

    final IdleLoops loops = new IdleLoops(this);

    /** In a cold start, the classes that it has seen initialised, or is initialising. */
    final Set<JavaClass> initialised = new HashSet<>();

    @Nullable
    Frame frame;

    /** How many frames it has made. */
    long frames;

    /** Where its own changes start in the heap's journal. */
    final int firstChange;

    private final @Nullable Host host;
    private final long seed;

    private final Map<JavaClass, Integer> made = new HashMap<>();

    public JavaThread(Vm vm, int number, Host host) {
        this(vm, number, Heap.seedOf("thread " + number), host);
    }

    JavaThread(Vm vm, int number, long seed, @Nullable Host host) {
        this.vm = vm;
        this.number = number;
        this.host = host;
        this.seed = seed;
        firstChange = vm.heap.changes();
        parking = new Parking(this, number);
        memory = new ThreadMemory(this, host == null || number == SET_UP ? null : host);
    }

    /** Only to be continued from. */
    JavaThread copy() {
        JavaThread copy = new JavaThread(vm, number, seed, host);
        copy.continueFrom(this);
        return copy;
    }

    /** Becomes as another run of this thread was, apart from the heap. It must have done nothing yet. */
    void continueFrom(JavaThread earlier) {
        memory.continueFrom(earlier.memory);
        monitors.continueFrom(earlier.monitors);
        parking.continueFrom(earlier.parking);
        loops.continueFrom(earlier.loops);
        exceptions.putAll(earlier.exceptions);
        initialised.addAll(earlier.initialised);
        made.putAll(earlier.made);
        frames = earlier.frames;
        frame = earlier.frame == null ? null : new Frame(this, earlier.frame);
    }

    public boolean isActor() {
        return number >= 0;
    }

    public Machine machine() {
        return requireNonNull(host).machine();
    }

    public long callBack(String method, long[] values) {
        if (host == null) {
            throw cannotSee("a call of the harness from a class's initialiser");
        }
        return host.callbacks().answer(method, values);
    }

    /** All that it has written and the machine has not seen, as a value with {@code equals}. */
    public Object privateWrites() {
        return vm.heap.changesSince(firstChange);
    }

    /** Before the final phase, the journal also has those of the actors that came earlier. */
    int ownChanges() {
        return vm.heap.changes() - firstChange;
    }

    public Site site() {
        return CallStack.of(frame);
    }

    /** The class whose code has called the intrinsic that is running, or with more steps one further out. */
    public Optional<JavaClass> caller(int steps) {
        return CallStack.of(frame).calls().stream().skip(steps).findFirst().map(call -> call.method().owner);
    }

    /** Whether the user's code has called the running intrinsic itself, or by way of a method whose name starts so. */
    public boolean wasAskedFor(String prefix) {
        JavaMethod outermost = null;
        for (Frame each = frame; each != null && each.method.owner.isJdk; each = each.caller) {
            outermost = each.method;
        }
        return outermost == null || outermost.name.startsWith(prefix);
    }

    /** Notes, once for each topic, what a pass leaves out. The clause gets the user's line and a full stop. */
    public void caveat(String topic, String clause) {
        if (!vm.lessons.caveats.containsKey(topic) && CallStack.usersFrame(frame) != null) {
            vm.lessons.caveats.put(topic, clause + ", at " + site().source().place() + ".");
        }
    }

    /** Where the object that is being constructed was asked for. */
    public CallStack siteOutsideConstructors() {
        Frame asking = frame;
        while (asking != null
                && asking.caller != null
                && asking.method.owner.isSubtypeOf(vm.classes.get("java/lang/Throwable"))) {
            asking = asking.caller;
        }
        return CallStack.of(asking);
    }

    /** Reports what would end a JVM. Takes a noun phrase, and never returns. */
    public RuntimeException crash(String what) {
        if (host == null) {
            return cannotSee("what follows " + what);
        }
        host.machine().fatal(what, this::site);
        throw new Stop();
    }

    public boolean isCalledByUser() {
        return frame == null || !frame.method.owner.isJdk;
    }

    /** Takes a noun phrase. */
    public BlindSpot cannotSee(String what) {
        Frame user = CallStack.usersFrame(frame);
        JavaMethod called = user == null || user.equals(frame) ? null : user.callee;
        return new BlindSpot(
                called == null ? what : called.label() + ", which needs " + what,
                new SourceLine(site().source().file(), site().source().line()));
    }

    /** An exception of this class, for the caller to throw. */
    public JavaException raise(String type, @Nullable String message) {
        return new JavaException(
                message == null
                        ? construct(type, "()V")
                        : construct(type, "(Ljava/lang/String;)V", Strings.make(this, message)));
    }

    public HeapObject object(long handle) {
        if (handle == 0) {
            throw raise("java/lang/NullPointerException", null);
        }
        return vm.heap.get(handle);
    }

    public <T> T meaning(long handle, Class<T> type) {
        Object meaning = object(handle).meaning;
        if (!type.isInstance(meaning)) {
            throw cannotSee("this use of a " + object(handle).type.simpleName());
        }
        return type.cast(meaning);
    }

    public boolean isInstance(long handle, String type) {
        return handle != 0 && object(handle).type.isSubtypeOf(vm.classes.get(type));
    }

    public long cast(long handle, JavaClass type) {
        if (handle != 0 && !object(handle).type.isSubtypeOf(type)) {
            throw raise(
                    "java/lang/ClassCastException",
                    object(handle).type.simpleName() + " cannot be cast to " + type.simpleName());
        }
        return handle;
    }

    public Slot element(long array, long index) {
        HeapObject object = object(array);
        if (index < 0 || index >= object.length) {
            throw raise(
                    "java/lang/ArrayIndexOutOfBoundsException",
                    "Index " + index + " out of bounds for length " + object.length);
        }
        return object.element(index);
    }

    public void storeElement(Slot element, long value) {
        if (element.kind() == TypeKind.REFERENCE
                && value != 0
                && !object(value).type.isSubtypeOf(requireNonNull(element.object().type.component))) {
            throw raise("java/lang/ArrayStoreException", object(value).type.simpleName());
        }
        memory.store(element, value);
    }

    public long get(long handle, String field) {
        JavaField known = object(handle).type.field(field).orElseThrow();
        return memory.load(object(handle).slot(known), known.order());
    }

    public void set(HeapObject object, String field, long value) {
        memory.store(object.slot(object.type.field(field).orElseThrow()), value);
    }

    public void initialise(JavaClass type) {
        vm.initialisers.noteUse(type);
        if (!type.ready) {
            vm.initialisers.run(this, type);
        }
    }

    public HeapObject statics(JavaClass type) {
        initialise(type);
        return vm.staticsOf(type);
    }

    /** Neither initialises the class nor runs a constructor. */
    public HeapObject allocate(JavaClass type, @Nullable Object meaning) {
        return allocate(type, HeapObject.Shape.INSTANCE, 0, meaning);
    }

    public HeapObject allocateArray(JavaClass type, long length) {
        if (length < 0) {
            throw raise("java/lang/NegativeArraySizeException", String.valueOf(length));
        }
        return allocate(type, HeapObject.Shape.ARRAY, length, null);
    }

    public HeapObject allocate(JavaClass type, HeapObject.Shape shape, long length, @Nullable Object meaning) {
        if (type.component != null && length > LARGEST_ARRAY_BYTES / Slot.sizeOf(type.component.kind)) {
            throw cannotSee("a block of more than " + (LARGEST_ARRAY_BYTES >> 20) + " MiB");
        }
        HeapObject object = vm.heap.make(
                new HeapObject.Origin(number, seed, made.merge(type, 1, Integer::sum)),
                type,
                shape,
                (int) length,
                meaning);
        memory.made(object);
        return object;
    }

    /** {@code new}, with a constructor of this descriptor. */
    public long construct(String type, String descriptor, long... arguments) {
        return construct(vm.classes.method(type, ConstantDescs.INIT_NAME + descriptor), arguments);
    }

    public long construct(JavaMethod constructor, long... arguments) {
        initialise(constructor.owner);
        long object = allocate(constructor.owner, null).handle;
        constructor.call(this, prepend(object, arguments));
        return object;
    }

    /** A virtual call, by name and descriptor. */
    public long invoke(long receiver, String signature, long... arguments) {
        return invoke(vm.classes.method(object(receiver).type.name, signature), prepend(receiver, arguments));
    }

    public long invokeStatic(String type, String signature, long... arguments) {
        return invoke(vm.classes.method(type, signature), arguments);
    }

    /** A static call, or a virtual one on the first argument. */
    public long invoke(JavaMethod method, long... arguments) {
        if (method.isStatic()) {
            initialise(method.owner);
            return method.call(this, arguments);
        }
        return object(arguments[0]).type.select(method).call(this, arguments);
    }

    private static long[] prepend(long first, long[] others) {
        long[] all = new long[others.length + 1];
        all[0] = first;
        System.arraycopy(others, 0, all, 1, others.length);
        return all;
    }
}
