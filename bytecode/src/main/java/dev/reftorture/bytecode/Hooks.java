package dev.reftorture.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Puts the calls of {@link Watch} into one method. */
final class Hooks implements CodeTransform {
    private static final ClassDesc WATCH = ClassDesc.of(Watch.class.getName());

    private final ClassFiles files;
    private final String owner;
    private final MethodModel method;

    /** For each {@code new} that awaits its constructor, whether a copy of it will be left on the stack. */
    private final Deque<Boolean> unconstructed = new ArrayDeque<>();

    /** Until a constructor has called its superclass's, {@code this} cannot be passed to a hook. */
    private boolean beforeSuper;

    private Opcode previous = Opcode.NOP;

    Hooks(ClassFiles files, String owner, MethodModel method) {
        this.files = files;
        this.owner = owner;
        this.method = method;
        beforeSuper = method.methodName().equalsString(INIT_NAME);
    }

    /** The whole body of a method that cannot be run under watch. */
    static void refuse(CodeBuilder code, String what) {
        ClassDesc refusal = ClassDesc.of(UnsupportedOperationException.class.getName());
        hook(code.loadConstant(what), "refersTo", CD_String);
        code.new_(refusal).dup().invokespecial(refusal, INIT_NAME, MTD_void).athrow();
    }

    @Override
    public void atStart(CodeBuilder code) {
        if (method.flags().has(AccessFlag.SYNCHRONIZED)) {
            unseen(
                    code,
                    "the synchronized method "
                            + ClassFiles.member(owner, method.methodName().stringValue()));
        }
    }

    @Override
    public void accept(CodeBuilder code, CodeElement element) {
        if (!(element instanceof Instruction instruction)) {
            code.with(element);
            return;
        }
        if (previous == Opcode.NEW) {
            unconstructed.push(instruction.opcode() == Opcode.DUP);
        }
        previous = instruction.opcode();
        before(code, instruction);
        code.with(instruction);
        after(code, instruction);
    }

    private void before(CodeBuilder code, Instruction instruction) {
        switch (instruction) {
            case FieldInstruction field -> beforeField(code, field);
            case ArrayStoreInstruction store ->
                writes(code, List.of(TypeKind.INT, store.typeKind()), "a write to a Java array");
            case InvokeInstruction call -> beforeCall(code, call);
            case InvokeDynamicInstruction dynamic -> beforeDynamic(code, dynamic);
            default -> {
                if (instruction.opcode() == Opcode.MONITORENTER) {
                    unseen(code, "a synchronized block");
                }
            }
        }
    }

    private void after(CodeBuilder code, Instruction instruction) {
        if (List.of(Opcode.NEWARRAY, Opcode.ANEWARRAY, Opcode.MULTIANEWARRAY).contains(instruction.opcode())) {
            hook(code.dup(), "made", CD_Object);
        } else if (instruction instanceof InvokeInstruction call) {
            if (call.name().equalsString(INIT_NAME) && unconstructed.isEmpty()) {
                beforeSuper = false;
                hook(code.aload(0), "made", CD_Object);
            } else if (call.name().equalsString(INIT_NAME) ? unconstructed.pop() : isCloneOfArray(call)) {
                hook(code.dup(), "made", CD_Object);
            } else if (call.name().equalsString("iterator")
                    && !call.typeSymbol().returnType().isPrimitive()) {
                hook(code.dup(), "iterates", CD_Object);
            }
        }
    }

    private void beforeField(CodeBuilder code, FieldInstruction field) {
        String holder = field.owner().asInternalName();
        String what =
                "a write to the field " + ClassFiles.member(holder, field.name().stringValue());
        if (field.opcode() == Opcode.PUTSTATIC) {
            unseen(code, what);
        } else if (field.opcode() == Opcode.PUTFIELD && !(beforeSuper && holder.equals(owner))) {
            writes(code, List.of(TypeKind.from(field.typeSymbol())), what);
        }
    }

    private void beforeCall(CodeBuilder code, InvokeInstruction call) {
        String target = call.owner().asInternalName();
        String name = call.name().stringValue();
        String descriptor = call.type().stringValue();
        if (call.opcode() == Opcode.INVOKESTATIC || call.opcode() == Opcode.INVOKESPECIAL) {
            if (leavesSight(target, name, descriptor)) {
                unseen(code, ClassFiles.member(target, name));
            }
        } else if (!JdkCalls.isHarmless(target, name, descriptor)) {
            underOperands(
                    code,
                    call.typeSymbol().parameterList().stream()
                            .map(TypeKind::from)
                            .toList(),
                    () -> hook(
                            code.loadConstant(name).loadConstant(descriptor),
                            "calls",
                            CD_Object,
                            CD_String,
                            CD_String));
        }
    }

    private void beforeDynamic(CodeBuilder code, InvokeDynamicInstruction dynamic) {
        if (!dynamic.bootstrapMethod().owner().displayName().equals("LambdaMetafactory")) {
            return;
        }
        for (Object argument : dynamic.bootstrapArgs()) {
            if (argument instanceof DirectMethodHandleDesc handle) {
                String descriptor = handle.owner().descriptorString();
                String target = descriptor.substring(1, descriptor.length() - 1);
                if (leavesSight(target, handle.methodName(), handle.lookupDescriptor())) {
                    String what = "the method reference to " + ClassFiles.member(target, handle.methodName());
                    hook(code.loadConstant(what), "refersTo", CD_String);
                }
            }
        }
    }

    private boolean leavesSight(String target, String name, String descriptor) {
        return !JdkCalls.isHarmless(target, name, descriptor)
                && files.method(target, name, descriptor).isEmpty();
    }

    private static boolean isCloneOfArray(InvokeInstruction call) {
        return call.name().equalsString("clone") && call.owner().asSymbol().isArray();
    }

    private static void writes(CodeBuilder code, List<TypeKind> operands, String what) {
        underOperands(code, operands, () -> hook(code.loadConstant(what), "writes", CD_Object, CD_String));
    }

    /** Sets the operands aside, and emits code that consumes a copy of the object which lay under them. */
    private static void underOperands(CodeBuilder code, List<TypeKind> operands, Runnable emit) {
        int[] slots = operands.stream().mapToInt(code::allocateLocal).toArray();
        for (int index = slots.length - 1; index >= 0; index--) {
            code.storeLocal(operands.get(index).asLoadable(), slots[index]);
        }
        code.dup();
        emit.run();
        for (int index = 0; index < slots.length; index++) {
            code.loadLocal(operands.get(index).asLoadable(), slots[index]);
        }
    }

    private static void unseen(CodeBuilder code, String what) {
        hook(code.loadConstant(what), "unseen", CD_String);
    }

    private static void hook(CodeBuilder code, String name, ClassDesc... parameters) {
        code.invokestatic(WATCH, name, MethodTypeDesc.of(CD_void, parameters));
    }
}
