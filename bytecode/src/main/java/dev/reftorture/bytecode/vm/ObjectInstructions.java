package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.MemoryOrder;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;

/** The instructions that make, use and call objects. */
final class ObjectInstructions {
    private ObjectInstructions() {}

    static Step link(Instruction instruction, Frame first) {
        Classes classes = first.thread.vm.classes;
        return switch (instruction) {
            case FieldInstruction field ->
                field(
                        field.opcode(),
                        classes.field(
                                field.owner().asInternalName(), field.name().stringValue()));
            case InvokeInstruction call ->
                call(
                        call.opcode(),
                        classes.method(
                                call.owner().asInternalName(),
                                call.name().stringValue() + call.type().stringValue()),
                        classes.get(call.owner().asInternalName()));
            case InvokeDynamicInstruction dynamic -> dynamic(dynamic, first);
            case NewObjectInstruction made ->
                instance(classes.get(made.className().asInternalName()), first.thread);
            case NewPrimitiveArrayInstruction made ->
                array(classes.get(made.typeKind().upperBound().arrayType()), 1);
            case NewReferenceArrayInstruction made ->
                array(classes.get(made.componentType().asSymbol().arrayType()), 1);
            case NewMultiArrayInstruction made ->
                array(classes.get(made.arrayType().asSymbol()), made.dimensions());
            case ArrayLoadInstruction load ->
                frame -> frame.push(load.typeKind(), frame.thread.memory.load(element(frame)));
            case ArrayStoreInstruction store ->
                frame -> {
                    long value = frame.pop(store.typeKind());
                    frame.thread.storeElement(element(frame), value);
                };
            case TypeCheckInstruction check -> typeCheck(check);
            case MonitorInstruction monitor
            when monitor.opcode() == Opcode.MONITORENTER ->
                frame -> frame.thread.monitors.enter(frame.thread.object(frame.pop()));
            case MonitorInstruction _ -> frame -> frame.thread.monitors.exit(frame.thread.object(frame.pop()));
            default -> frame -> frame.push(frame.thread.object(frame.pop()).length);
        };
    }

    private static Slot element(Frame frame) {
        long index = frame.pop();
        return frame.thread.element(frame.pop(), index);
    }

    private static Step field(Opcode opcode, JavaField field) {
        TypeKind kind = field.kind();
        MemoryOrder order = field.order();
        if (opcode == Opcode.GETFIELD || opcode == Opcode.GETSTATIC) {
            return frame -> frame.push(
                    kind, frame.thread.memory.load(new Slot(holder(frame, field), field.offset(), kind), order));
        }
        return frame -> {
            long value = frame.pop(kind);
            frame.thread.memory.store(new Slot(holder(frame, field), field.offset(), kind), value, order);
            if (kind == TypeKind.REFERENCE && value != 0) {
                ObjectNames.storedIn(field, frame.thread.object(value));
                frame.thread.vm.initialisers.noteStore(field, frame.thread.object(value));
            }
        };
    }

    private static HeapObject holder(Frame frame, JavaField field) {
        return field.isStatic() ? frame.thread.statics(field.owner()) : frame.thread.object(frame.pop());
    }

    private static Step call(Opcode opcode, JavaMethod named, JavaClass namedOwner) {
        // A call of a supertype's method runs what that type itself would.
        JavaMethod method =
                opcode == Opcode.INVOKESPECIAL && named.owner.isInterface() ? namedOwner.select(named) : named;
        return frame -> {
            JavaThread thread = frame.thread;
            long[] arguments = frame.pop(method.parameters);
            JavaMethod target = method;
            if (opcode == Opcode.INVOKESTATIC) {
                thread.initialise(method.owner);
            } else {
                JavaClass receiver = thread.object(arguments[0]).type;
                target = opcode == Opcode.INVOKESPECIAL ? method : receiver.select(method);
            }
            frame.callee = target;
            thread.pauses.calledDirectly = frame.canBeResumed ? target : null;
            frame.push(method.result, target.call(thread, arguments));
            frame.callee = null;
        };
    }

    private static Step dynamic(InvokeDynamicInstruction instruction, Frame first) {
        JavaMethod site = new JavaMethod(
                first.method.owner,
                instruction.name().stringValue(),
                instruction.type().stringValue(),
                Modifier.STATIC,
                null);
        String place = Long.toHexString(Heap.seedOf(first.method.name + first.method.descriptor + first.current));
        Intrinsic body = first.thread.vm.bootstraps.link(
                new Vm.CallSite(site, place, instruction.bootstrapMethod(), instruction.bootstrapArgs()), first.thread);
        return frame -> frame.push(site.result, body.run(frame.thread, frame.pop(site.parameters)));
    }

    private static Step instance(JavaClass type, JavaThread first) {
        if (!type.isJdk
                && type.method("finalize()V")
                        .filter(method -> !method.owner.isJdk)
                        .isPresent()) {
            first.caveat("finalize", "No finalizer runs, such as that of the object made");
        }
        return frame -> {
            frame.thread.initialise(type);
            frame.push(frame.thread.allocate(type, null).handle);
        };
    }

    private static Step array(JavaClass type, int dimensions) {
        List<TypeKind> kinds = Collections.nCopies(dimensions, TypeKind.INT);
        return frame -> frame.push(array(frame.thread, type, frame.pop(kinds), 0));
    }

    private static long array(JavaThread thread, JavaClass type, long[] lengths, int dimension) {
        HeapObject array = thread.allocateArray(type, lengths[dimension]);
        for (int index = 0; dimension + 1 < lengths.length && index < array.length; index++) {
            thread.memory.store(
                    array.element(index), array(thread, requireNonNull(type.component), lengths, dimension + 1));
        }
        return array.handle;
    }

    /** As in a JVM, null needs no class. */
    private static Step typeCheck(TypeCheckInstruction check) {
        String name = check.type().asInternalName();
        boolean casts = check.opcode() == Opcode.CHECKCAST;
        return frame -> {
            long value = frame.pop();
            JavaThread thread = frame.thread;
            if (value == 0) {
                frame.push(0);
            } else if (casts) {
                frame.push(thread.cast(value, thread.vm.classes.get(name)));
            } else {
                frame.push(thread.object(value).type.isSubtypeOf(thread.vm.classes.get(name)) ? 1 : 0);
            }
        };
    }
}
