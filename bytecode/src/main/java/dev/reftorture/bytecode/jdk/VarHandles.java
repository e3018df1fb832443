package dev.reftorture.bytecode.jdk;

import static java.util.Objects.requireNonNull;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Slot;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.explorer.program.MemoryOrder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Handles of fields, array elements, views of bytes, and memory segments. */
final class VarHandles {
    private sealed interface Variable {}

    private record OfField(JavaField field) implements Variable {}

    private record OfElement(JavaClass array) implements Variable {}

    private record OfBytes(JavaClass array, boolean inBuffer, boolean bigEndian) implements Variable {}

    /** A value layout at an offset within an enclosing one. Each stride takes an index below its bound. */
    private record OfSegment(long layout, long enclosing, long offset, List<Long> strides, List<Long> bounds)
            implements Variable {}

    private record Place(Slot slot, boolean bigEndian, boolean isAddress) {
        Place(Slot slot, boolean bigEndian) {
            this(slot, bigEndian, false);
        }
    }

    private VarHandles() {}

    static Slot slotOf(JavaThread thread, JavaField field, long object) {
        return (field.isStatic() ? thread.statics(field.owner()) : thread.object(thread.cast(object, field.owner())))
                .slot(field);
    }

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        if (method.owner.simpleName().equals("VarHandle")) {
            return Access.named(method.name)
                    .<Intrinsic>map(access -> (thread, values) -> perform(thread, access, method, values))
                    .orElse(
                            method.name.startsWith("withInvoke")
                                    ? (_, values) -> values[0]
                                    : Access.fence(method.name));
        }
        return switch (Jdk.key(method)) {
            case "Lookup.findVarHandle", "Lookup.findStaticVarHandle" ->
                (thread, values) -> make(thread, new OfField(Handles.field(thread, values)));
            case "Lookup.unreflectVarHandle" ->
                (thread, values) -> make(thread, new OfField(thread.meaning(values[1], JavaField.class)));
            case "MethodHandles.arrayElementVarHandle" ->
                (thread, values) -> make(thread, new OfElement(ClassMirrors.classOf(thread, values[0])));
            case "MethodHandles.byteArrayViewVarHandle", "MethodHandles.byteBufferViewVarHandle" ->
                (thread, values) -> make(
                        thread,
                        new OfBytes(
                                ClassMirrors.classOf(thread, values[0]),
                                method.name.contains("Buffer"),
                                isBigEndian(thread, values[1])));
            default -> null;
        };
    }

    static @Nullable Intrinsic ofLayouts(JavaMethod method) {
        return switch (Jdk.key(method) + method.parameters.size()) {
            case "AbstractValueLayout.varHandle1" ->
                (thread, values) -> make(thread, new OfSegment(values[0], values[0], 0, List.of(), List.of()));
            case "LayoutPath.dereferenceHandle2" ->
                (thread, values) -> {
                    Function<String, List<Long>> list =
                            field -> Arrays.stream(Core.elementsOf(thread, thread.get(values[0], field)))
                                    .boxed()
                                    .toList();
                    return make(
                            thread,
                            new OfSegment(
                                    thread.get(values[0], "layout"),
                                    thread.invoke(values[0], "rootLayout()Ljava/lang/foreign/MemoryLayout;"),
                                    thread.get(values[0], "offset"),
                                    list.apply("strides"),
                                    list.apply("bounds")));
                };
            case "LayoutPath.<clinit>0" ->
                Intrinsic.action((thread, _) -> thread.set(
                        thread.vm.staticsOf(method.owner),
                        "EMPTY_PATH_ELEMENTS",
                        Core.arrayOf(thread, "java/lang/foreign/MemoryLayout$PathElement")));
            default -> null;
        };
    }

    private static long make(JavaThread thread, Variable variable) {
        return Handles.make(thread, "VarHandle", variable);
    }

    private static boolean isBigEndian(JavaThread thread, long order) {
        return Strings.of(thread, order, TypeKind.REFERENCE).equals("BIG_ENDIAN");
    }

    private static long perform(JavaThread thread, Access access, JavaMethod call, long[] given) {
        long[] values = given.clone();
        int firstOperand = values.length - access.operands();
        for (int index = 2; index < firstOperand; index++) {
            values[index] = Boxes.convert(thread, values[index], call.parameters.get(index), TypeKind.LONG);
        }
        Variable variable = thread.meaning(values[0], Variable.class);
        Place place = place(thread, variable, values, access);
        TypeKind kind = place.slot.kind();
        boolean writesFinal =
                variable instanceof OfField(JavaField field) && field.isFinal() && access.verb() != Access.Verb.GET;
        boolean atomicInAnArray =
                variable instanceof OfBytes bytes && !bytes.inBuffer && access.order() != MemoryOrder.UNORDERED;
        if (writesFinal
                || atomicInAnArray
                || !access.isOffered(kind, variable instanceof OfBytes || variable instanceof OfSegment)) {
            throw thread.raise("java/lang/UnsupportedOperationException", call.name);
        }
        for (int index = firstOperand; index < values.length; index++) {
            values[index] = place.isAddress
                    ? thread.invoke(values[index], "address()J")
                    : Boxes.convert(thread, values[index], call.parameters.get(index), kind);
            if (variable instanceof OfField(JavaField field)) {
                Boxes.checked(thread, values[index], ClassDesc.ofDescriptor(field.descriptor()));
            }
        }
        long result = access.perform(thread, place.slot, place.bigEndian, values);
        if (place.isAddress && access.result(kind) == kind) {
            return thread.invokeStatic(
                    "java/lang/foreign/MemorySegment", "ofAddress(J)Ljava/lang/foreign/MemorySegment;", result);
        }
        return Boxes.checked(
                thread, Boxes.convert(thread, result, access.result(kind), call.result), call.type.returnType());
    }

    /** The coordinates follow the handle among the values. */
    private static Place place(JavaThread thread, Variable variable, long[] values, Access access) {
        return switch (variable) {
            case OfField(JavaField field) -> new Place(slotOf(thread, field, field.isStatic() ? 0 : values[1]), false);
            case OfElement(JavaClass array) ->
                new Place(thread.element(thread.cast(values[1], array), values[2]), false);
            case OfBytes bytes -> {
                TypeKind kind = requireNonNull(bytes.array.component).kind;
                if (bytes.inBuffer && access.verb() != Access.Verb.GET && thread.get(values[1], "isReadOnly") != 0) {
                    throw thread.raise("java/nio/ReadOnlyBufferException", null);
                } else if (bytes.inBuffer
                        && access.order() != MemoryOrder.UNORDERED
                        && thread.get(values[1], "hb") != 0) {
                    throw thread.raise(
                            "java/lang/IllegalStateException", "Atomic access not supported for heap buffers");
                }
                long limit = bytes.inBuffer ? thread.get(values[1], "limit") : thread.object(values[1]).length;
                checkIndex(thread, values[2], limit - Slot.sizeOf(kind) + 1);
                yield new Place(
                        UnsafeMethods.slot(
                                thread,
                                bytes.inBuffer ? thread.get(values[1], "hb") : values[1],
                                values[2] + (bytes.inBuffer ? thread.get(values[1], "address") : HeapObject.HEADER),
                                kind,
                                access.order()),
                        bytes.bigEndian);
            }
            case OfSegment path -> inSegment(thread, path, values, access);
        };
    }

    private static Place inSegment(JavaThread thread, OfSegment path, long[] values, Access access) {
        long segment = values[1];
        TypeKind carrier = ClassMirrors.classOf(thread, thread.get(path.layout, "carrier")).kind;
        boolean isAddress = carrier == TypeKind.REFERENCE;
        TypeKind kind = isAddress ? TypeKind.LONG : carrier;
        if (isAddress && thread.get(path.layout, "targetLayout") != 0) {
            throw thread.cannotSee("an address with a target layout");
        }
        thread.invoke(
                segment,
                "checkEnclosingLayout(JLjava/lang/foreign/MemoryLayout;Z)V",
                values[2],
                path.enclosing,
                access.verb() == Access.Verb.GET ? 1 : 0);
        thread.invoke(thread.get(segment, "scope"), "checkValidState()V");
        long offset = thread.invoke(segment, "unsafeGetOffset()J") + values[2] + path.offset;
        for (int index = 0; index < path.strides.size(); index++) {
            checkIndex(thread, values[3 + index], path.bounds.get(index));
            offset += values[3 + index] * path.strides.get(index);
        }
        return new Place(
                UnsafeMethods.slot(
                        thread,
                        thread.invoke(segment, "unsafeGetBase()Ljava/lang/Object;"),
                        offset,
                        kind,
                        access.order()),
                isBigEndian(thread, thread.get(path.layout, "order")),
                isAddress);
    }

    private static void checkIndex(JavaThread thread, long index, long length) {
        if (index < 0 || index >= length) {
            throw thread.raise(
                    "java/lang/IndexOutOfBoundsException", "Index " + index + " out of bounds for length " + length);
        }
    }
}
