package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A method's bytecode. Each instruction is linked when it first runs, so a class that is missing matters only there. */
final class Code {
    private static final int DEEPEST = 600;

    private final JavaMethod method;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final Map<Label, Integer> targets = new HashMap<>();
    private final List<ExceptionCatch> handlers;
    private final @Nullable Step[] steps;
    private final boolean[] covered;
    private final int locals;
    private final int operands;

    Code(JavaMethod method, CodeModel model) {
        this.method = method;
        int line = 0;
        for (CodeElement element : model) {
            switch (element) {
                case LineNumber number -> line = number.line();
                case LabelTarget target -> targets.put(target.label(), instructions.size());
                case Instruction instruction -> {
                    instructions.add(instruction);
                    lines.add(line);
                }
                default -> {}
            }
        }
        handlers = model.exceptionHandlers();
        steps = new Step[instructions.size()];
        covered = new boolean[steps.length];
        Arrays.fill(covered, method.owner.isJdk);
        locals = ((CodeAttribute) model).maxLocals();
        operands = ((CodeAttribute) model).maxStack();
    }

    int lineOf(int instruction) {
        return lines.get(instruction);
    }

    int indexOf(Label label) {
        return requireNonNull(targets.get(label));
    }

    long run(JavaThread thread, long[] arguments) {
        Frame frame = new Frame(thread, method, locals, operands);
        if (frame.depth > DEEPEST) {
            throw thread.cannotSee("calls that are nested more than " + DEEPEST + " deep");
        }
        int slot = 0;
        for (int index = 0; index < arguments.length; index++) {
            frame.slots[slot] = arguments[index];
            slot += method.parameters.get(index).slotSize();
        }
        thread.frame = frame;
        HeapObject monitor = !Modifier.isSynchronized(method.flags)
                ? null
                : method.isStatic() ? thread.vm.mirrorOf(method.owner) : thread.object(arguments[0]);
        if (monitor != null) {
            thread.monitors.enter(monitor);
        }
        JavaException uncaught = execute(frame);
        if (monitor != null) {
            thread.monitors.exit(monitor);
        }
        if (uncaught == null && method.owner.hasFinalFields && method.name.equals(ConstantDescs.INIT_NAME)) {
            thread.memory.freeze(thread.object(arguments[0]), method.owner);
        }
        thread.frame = frame.caller;
        if (uncaught != null) {
            throw uncaught;
        }
        return frame.result;
    }

    private @Nullable JavaException execute(Frame frame) {
        while (frame.next != Frame.RETURNED) {
            JavaException thrown;
            try {
                frame.current = frame.next++;
                Step step = steps[frame.current];
                if (step == null) {
                    step = Instructions.link(instructions.get(frame.current), this, frame);
                    steps[frame.current] = step;
                }
                if (!covered[frame.current] && frame.thread.vm.lessons.isCovering) {
                    covered[frame.current] = true;
                    frame.thread.vm.lessons.reached.add(method.lineOf(frame.current));
                }
                step.run(frame);
                continue;
            } catch (JavaException exception) {
                thrown = exception;
            } catch (Classes.Missing missing) {
                thrown = frame.thread.raise(missing.error, missing.getMessage());
            }
            frame.callee = null;
            if (!catches(frame, thrown)) {
                return thrown;
            }
        }
        return null;
    }

    private boolean catches(Frame frame, JavaException thrown) {
        JavaClass type = frame.thread.object(thrown.handle).type;
        for (ExceptionCatch handler : handlers) {
            if (frame.current >= indexOf(handler.tryStart())
                    && frame.current < indexOf(handler.tryEnd())
                    && handler.catchType()
                            .map(caught -> frame.thread
                                    .vm
                                    .classes
                                    .find(caught.asInternalName())
                                    .filter(type::isSubtypeOf)
                                    .isPresent())
                            .orElse(true)) {
                frame.top = locals;
                frame.push(thrown.handle);
                frame.jump(indexOf(handler.handler()));
                return true;
            }
        }
        return false;
    }
}
