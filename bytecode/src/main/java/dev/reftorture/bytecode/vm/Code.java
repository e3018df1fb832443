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
import java.util.Deque;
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
        Frame frame = new Frame(thread, method, locals, operands, arguments.length == 0 ? 0 : arguments[0]);
        if (frame.depth > DEEPEST) {
            throw thread.cannotSee("calls that are nested more than " + DEEPEST + " deep");
        }
        int slot = 0;
        for (int index = 0; index < arguments.length; index++) {
            frame.slots[slot] = arguments[index];
            slot += method.parameters.get(index).slotSize();
        }
        thread.frame = frame;
        if (Modifier.isSynchronized(method.flags)) {
            thread.monitors.enter(monitorOf(frame));
        }
        return finish(frame, null);
    }

    /** Takes a thread's frames, the outermost first. Each but the last is in a call of the next. */
    static long resume(Deque<Frame> frames) {
        Frame frame = frames.pop();
        Step restOfTheCall = frames.isEmpty()
                ? null
                : caller -> {
                    caller.push(frames.element().method.result, resume(frames));
                    caller.callee = null;
                };
        return frame.method.code().finish(frame, restOfTheCall);
    }

    private long finish(Frame frame, @Nullable Step begun) {
        JavaThread thread = frame.thread;
        JavaException uncaught = execute(frame, begun);
        if (Modifier.isSynchronized(method.flags)) {
            thread.monitors.exit(monitorOf(frame));
        }
        if (uncaught == null && method.owner.hasFinalFields && method.name.equals(ConstantDescs.INIT_NAME)) {
            thread.memory.freeze(thread.object(frame.receiver), method.owner);
        }
        thread.frame = frame.caller;
        if (uncaught != null) {
            throw uncaught;
        }
        return frame.result;
    }

    private HeapObject monitorOf(Frame frame) {
        return method.isStatic() ? frame.thread.vm.mirrorOf(method.owner) : frame.thread.object(frame.receiver);
    }

    private Step nextStep(Frame frame) {
        frame.thread.pauses.step(frame);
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
        return step;
    }

    private @Nullable JavaException execute(Frame frame, @Nullable Step begun) {
        for (Step step = begun; frame.next != Frame.RETURNED; step = null) {
            JavaException thrown;
            try {
                (step == null ? nextStep(frame) : step).run(frame);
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
