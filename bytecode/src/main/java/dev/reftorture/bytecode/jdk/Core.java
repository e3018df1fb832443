package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.CallStack;
import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Monitors;
import dev.reftorture.bytecode.vm.Parking;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.bytecode.vm.Vm;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Objects, strings, numbers and exceptions. */
final class Core {
    /** The same on every host, so that a failure is too. */
    static final long MEMORY = 1L << 32;

    private static final int PROCESSORS = 2;

    private Core() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (Jdk.key(method)) {
            case "Object.getClass" -> (thread, values) -> thread.vm.mirrorOf(thread.object(values[0]).type).handle;
            // Enum and String cache their hashes, in a race that changes nothing and would multiply the executions.
            case "Object.hashCode", "Enum.hashCode", "System.identityHashCode" ->
                (thread, values) ->
                        values[0] == 0 ? 0 : thread.object(values[0]).identityHash();
            case "String.hashCode" ->
                (thread, values) -> Strings.read(thread, values[0]).hashCode();
            case "String.intern" -> (thread, values) -> thread.vm.literal(Strings.read(thread, values[0]));
            case "Object.clone" -> (thread, values) -> copyOf(thread, thread.object(values[0]));
            case "Object.notify", "Object.notifyAll" ->
                Intrinsic.action((thread, values) ->
                        thread.monitors.signal(waitSetOf(thread.object(values[0])), method.name.endsWith("All")));
            case "Object.wait0" ->
                Intrinsic.action((thread, values) -> thread.monitors.await(
                        waitSetOf(thread.object(values[0])),
                        values[1] == 0 ? Parking.FOR_EVER : TimeUnit.MILLISECONDS.toNanos(values[1]),
                        true));
            case "System.arraycopy" -> Intrinsic.action(Core::copyElements);
            case "Float.floatToRawIntBits",
                    "Float.intBitsToFloat",
                    "Double.doubleToRawLongBits",
                    "Double.longBitsToDouble" -> (_, values) -> values[0];
            case "StrictMath.sqrt" ->
                (_, values) -> Double.doubleToRawLongBits(Math.sqrt(Double.longBitsToDouble(values[0])));
            case "Runtime.exit", "Runtime.halt" ->
                (thread, _) -> {
                    throw thread.cannotSee("the end of the process");
                };
            case "Runtime.availableProcessors" ->
                (thread, _) -> {
                    if (thread.isCalledByUser()) {
                        thread.caveat("processors", "The code was told that there are " + PROCESSORS + " processors");
                    }
                    return PROCESSORS;
                };
            // The JDK counts these in a shared atomic, which would only add executions.
            case "ThreadLocal.nextHashCode" ->
                (thread, _) -> thread.allocate(method.owner, null).identityHash();
            case "Runtime.maxMemory" -> Intrinsic.constant(MEMORY);
            case "Throwable.fillInStackTrace" ->
                (thread, values) -> {
                    thread.exceptions.put(values[0], thread.siteOutsideConstructors());
                    return values[0];
                };
            case "Throwable.getOurStackTrace" ->
                (thread, values) -> stackTrace(thread, thread.exceptions.get(values[0]));
            case "NullPointerException.getExtendedNPEMessage",
                    "Module.<clinit>",
                    "Module.ensureNativeAccess",
                    "Module.isNativeAccessEnabled" -> Intrinsic.NOTHING;
            case "Reference.refersTo0", "PhantomReference.refersTo0" ->
                Intrinsic.test((thread, values) -> thread.get(values[0], "referent") == values[1]);
            case "Reference.clear0", "PhantomReference.clear0" ->
                Intrinsic.action((thread, values) -> thread.set(thread.object(values[0]), "referent", 0));
            default -> null;
        };
    }

    static long arrayOf(JavaThread thread, String componentType, long... elements) {
        HeapObject array =
                thread.allocateArray(thread.vm.classes.arrayOf(thread.vm.classes.get(componentType)), elements.length);
        for (int index = 0; index < elements.length; index++) {
            thread.memory.store(array.element(index), elements[index]);
        }
        return array.handle;
    }

    /** None for null. */
    static long[] elementsOf(JavaThread thread, long array) {
        return IntStream.range(0, array == 0 ? 0 : thread.object(array).length)
                .mapToLong(index -> thread.memory.load(thread.element(array, index)))
                .toArray();
    }

    private static Monitors.WaitSet waitSetOf(HeapObject object) {
        return new Monitors.WaitSet(object, object);
    }

    /** Only the thread that made an exception knows where. */
    private static long stackTrace(JavaThread thread, @Nullable CallStack stack) {
        String element = "java/lang/StackTraceElement";
        Vm vm = thread.vm;
        return arrayOf(
                thread,
                element,
                (stack == null ? Stream.<CallStack.Call>empty() : stack.calls().stream())
                        .mapToLong(call -> thread.construct(
                                element,
                                "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;I)V",
                                vm.literal(call.method().owner.name.replace('/', '.')),
                                vm.literal(call.method().name),
                                vm.literal(call.line().file()),
                                call.line().line()))
                        .toArray());
    }

    private static long copyOf(JavaThread thread, HeapObject original) {
        if (!thread.isInstance(original.handle, "java/lang/Cloneable")) {
            throw thread.raise("java/lang/CloneNotSupportedException", original.type.name);
        } else if (original.isIndexed()) {
            HeapObject copy = thread.allocateArray(original.type, original.length);
            copyElements(thread, new long[] {original.handle, 0, copy.handle, 0, original.length});
            return copy.handle;
        }
        HeapObject copy = thread.allocate(original.type, original.meaning);
        original.fields()
                .forEach(field -> thread.memory.store(copy.slot(field), thread.memory.load(original.slot(field))));
        return copy.handle;
    }

    private static void copyElements(JavaThread thread, long[] values) {
        HeapObject from = thread.object(values[0]);
        HeapObject to = thread.object(values[2]);
        long length = values[4];
        if (!from.isIndexed() || !to.isIndexed() || from.elementKind() != to.elementKind()) {
            throw thread.raise("java/lang/ArrayStoreException", "arraycopy: type mismatch");
        } else if ((values[1] | values[3] | length) < 0
                || values[1] + length > from.length
                || values[3] + length > to.length) {
            throw thread.raise("java/lang/ArrayIndexOutOfBoundsException", "arraycopy: out of bounds");
        }
        boolean backwards = from.equals(to) && values[3] > values[1];
        for (long step = 0; step < length; step++) {
            long index = backwards ? length - 1 - step : step;
            thread.storeElement(to.element(values[3] + index), thread.memory.load(from.element(values[1] + index)));
        }
    }
}
