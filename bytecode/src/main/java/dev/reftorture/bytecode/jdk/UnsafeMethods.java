package dev.reftorture.bytecode.jdk;

import static java.util.Objects.requireNonNull;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaException;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Parking;
import dev.reftorture.bytecode.vm.Slot;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.lang.classfile.TypeKind;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code Unsafe}, and the native memory behind it. An address is a block's handle above its offset. */
final class UnsafeMethods {
    private UnsafeMethods() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        if (method.name.equals("closeScope0")) {
            // Its handshake makes a racing access throw. Here such an access is a use after free.
            return Intrinsic.NOTHING;
        } else if (!method.owner.name.equals("jdk/internal/misc/Unsafe")) {
            return null;
        }
        Optional<Access> access = Access.named(method.name)
                .filter(named -> method.descriptor.startsWith("(Ljava/lang/Object;J")
                        && method.parameters.size() == 3 + named.operands());
        if (access.isPresent()) {
            TypeKind kind = access.get().operands() == 0 ? method.result : method.parameters.getLast();
            return (thread, values) -> access.get()
                    .perform(
                            thread,
                            slot(
                                    thread,
                                    values[1],
                                    values[2],
                                    kind,
                                    access.get().order()),
                            false,
                            values);
        }
        return switch (method.name) {
            case "arrayBaseOffset0" -> Intrinsic.constant(HeapObject.HEADER);
            case "arrayIndexScale0" ->
                (thread, values) -> Slot.sizeOf(requireNonNull(ClassMirrors.classOf(thread, values[1]).component).kind);
            case "objectFieldOffset0", "staticFieldOffset0" ->
                (thread, values) -> {
                    JavaField field = thread.meaning(values[1], JavaField.class);
                    if (thread.caller(1)
                            .filter(type -> type.simpleName().endsWith("Updater")
                                    || type.simpleName().endsWith("UpdaterImpl"))
                            .isPresent()) {
                        thread.vm.updatedFields.add(field);
                    }
                    return field.offset();
                };
            case "objectFieldOffset1" ->
                (thread, values) -> thread.vm
                        .classes
                        .field(ClassMirrors.classOf(thread, values[1]).name, Strings.read(thread, values[2]))
                        .offset();
            case "staticFieldBase0" ->
                (thread, values) -> thread.vm.staticsOf(
                                thread.meaning(values[1], JavaField.class).owner())
                        .handle;
            case "ensureClassInitialized0" ->
                Intrinsic.action((thread, values) -> thread.initialise(ClassMirrors.classOf(thread, values[1])));
            case "allocateInstance" ->
                (thread, values) -> {
                    thread.initialise(ClassMirrors.classOf(thread, values[1]));
                    return thread.allocate(ClassMirrors.classOf(thread, values[1]), null).handle;
                };
            case "throwException" ->
                (_, values) -> {
                    throw new JavaException(values[1]);
                };
            case "park" -> Intrinsic.action(UnsafeMethods::park);
            case "unpark" -> Intrinsic.action((thread, values) -> thread.parking.unpark(thread.object(values[1])));
            case "allocateMemory0" -> (thread, values) -> allocate(thread, values[1]);
            case "reallocateMemory0" ->
                (thread, values) -> {
                    long address = allocate(thread, values[2]);
                    copy(thread, new long[] {
                        0, 0, values[1], 0, address, Math.min(values[2], blockAt(thread, values[1]).length)
                    });
                    free(thread, values[1]);
                    return address;
                };
            case "freeMemory0" -> Intrinsic.action((thread, values) -> free(thread, values[1]));
            case "setMemory0" -> Intrinsic.action(UnsafeMethods::fill);
            case "copyMemory0", "copySwapMemory0" -> Intrinsic.action(UnsafeMethods::copy);
            default -> Access.fence(method.name);
        };
    }

    /** The JDK runs an updater's weak compare-and-set as a strong, volatile one, but promises neither. */
    static @Nullable Intrinsic ofUpdaters(JavaMethod method) {
        Access weak = new Access(Access.Verb.WEAK_COMPARE_AND_SET, MemoryOrder.RELAXED);
        return !method.owner.name.contains("FieldUpdater$") || !method.name.equals("weakCompareAndSet")
                ? null
                : (thread, values) -> weak.perform(
                        thread,
                        new Slot(
                                thread.object(values[1]), thread.get(values[0], "offset"), method.parameters.getLast()),
                        false,
                        values);
    }

    /** With no base the offset is an address. A plain access that races with the block's free is a defect. */
    static Slot slot(JavaThread thread, long base, long offset, TypeKind kind, MemoryOrder order) {
        Slot slot = base == 0
                ? new Slot(blockAt(thread, offset), (int) offset, kind)
                : new Slot(thread.object(base), offset, kind);
        if (slot.offset() < HeapObject.HEADER
                || slot.offset() + slot.size() > slot.object().bytes()) {
            throw thread.crash("an access outside " + (base == 0 ? "its block of native memory" : "its object"));
        } else if (base == 0
                && thread.memory.load(
                                stateOf(slot.object()),
                                order == MemoryOrder.UNORDERED ? MemoryOrder.PLAIN : MemoryOrder.RELAXED)
                        != 0) {
            throw thread.crash("a use of native memory after it was freed");
        }
        return slot;
    }

    /** The JDK's own callers all look again after they wake, so only the user's get spurious wake-ups. */
    private static void park(JavaThread thread, long[] values) {
        boolean direct = thread.wasAskedFor("park");
        boolean absolute = values[1] != 0;
        if (values[2] > 0 || (values[2] == 0 && !absolute)) {
            thread.parking.park(
                    absolute
                            ? Math.max(1, TimeUnit.MILLISECONDS.toNanos(values[2]) - thread.parking.nanoTime())
                            : values[2] == 0 ? Parking.FOR_EVER : values[2],
                    direct);
        }
    }

    private static long allocate(JavaThread thread, long bytes) {
        return (long) thread.allocate(thread.vm.classes.get("[B"), HeapObject.Shape.NATIVE, bytes, null).handle
                        << Integer.SIZE
                | HeapObject.HEADER;
    }

    private static void free(JavaThread thread, long address) {
        if ((int) address != HeapObject.HEADER
                || thread.memory.update(stateOf(blockAt(thread, address)), Operator.EXCHANGE, 1, MemoryOrder.RELAXED)
                        != 0) {
            throw thread.crash("a free of native memory that is not allocated");
        }
    }

    private static HeapObject blockAt(JavaThread thread, long address) {
        HeapObject block = thread.vm.heap.find(address >> Integer.SIZE);
        if (block == null || block.shape != HeapObject.Shape.NATIVE) {
            throw thread.crash("a use of an address that is in no block of native memory");
        }
        return block;
    }

    private static Slot stateOf(HeapObject block) {
        return new Slot(block, Long.BYTES, TypeKind.INT);
    }

    private static void fill(JavaThread thread, long[] values) {
        TypeKind unit = unitOf(values[2] | values[3]);
        for (long done = 0; done < values[3]; done += Slot.sizeOf(unit)) {
            thread.memory.store(
                    slot(thread, values[1], values[2] + done, unit, MemoryOrder.UNORDERED),
                    (values[4] & 0xFF) * 0x0101_0101_0101_0101L);
        }
    }

    /** With a seventh value, it reverses the bytes of each element of that size. */
    private static void copy(JavaThread thread, long[] values) {
        TypeKind unit = values.length > 6 ? TypeKind.BYTE : unitOf(values[2] | values[4] | values[5]);
        long mirror = values.length > 6 ? values[6] - 1 : 0;
        long[] read = new long[(int) (values[5] / Slot.sizeOf(unit))];
        Arrays.setAll(
                read,
                index -> thread.memory.load(slot(
                        thread, values[1], values[2] + (long) index * Slot.sizeOf(unit), unit, MemoryOrder.UNORDERED)));
        for (int index = 0; index < read.length; index++) {
            thread.memory.store(
                    slot(thread, values[3], values[4] + (long) index * Slot.sizeOf(unit), unit, MemoryOrder.UNORDERED),
                    read[(int) (index ^ mirror)]);
        }
    }

    private static TypeKind unitOf(long offsets) {
        return offsets % Integer.BYTES == 0 ? TypeKind.INT : TypeKind.BYTE;
    }
}
