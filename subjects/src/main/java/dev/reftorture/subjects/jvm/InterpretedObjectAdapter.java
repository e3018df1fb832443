package dev.reftorture.subjects.jvm;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import org.jspecify.annotations.Nullable;

/** An object adapter, whose references and payloads are objects of the interpreted heap. */
final class InterpretedObjectAdapter extends InterpretedAdapter {
    InterpretedObjectAdapter(AdapterProgram program, AdapterClass adapter) {
        super(program, adapter);
    }

    @Override
    InterpretedAdapter copy() {
        return new InterpretedObjectAdapter(program, adapter);
    }

    @Override
    long construct(String type) {
        return thread().construct(type, "()V");
    }

    /** An object adapter defers nothing, and is given its payloads. */
    @Override
    public @Nullable Long call(Operation operation, @Nullable Long first, @Nullable Long second) {
        if (operation == Operation.NEW) {
            long made = invoke(operation, newPayload());
            return made == 0 ? null : made;
        }
        return operation == Operation.QUIESCE ? null : super.call(operation, first, second);
    }

    /** A payload has the methods {@code destroyed} and {@code copy}. */
    @Override
    public long answer(String method, long[] values) {
        if (!method.equals("copy")) {
            destroyed(values[0]);
            return 0;
        }
        long copy = newPayload();
        for (int word = 0; word < Payload.WORDS; word++) {
            wordsOf(copy).write(word, wordsOf(values[0]).read(word));
        }
        return copy;
    }

    private long newPayload() {
        return JavaCode.harnessObject(thread(), dev.reftorture.api.Payload.class);
    }

    @Override
    Payload wordsOf(long payload) {
        JavaThread thread = thread();
        if (payload == 0 || !JavaCode.isHarnessObject(thread.object(payload))) {
            throw thread.crash("payload() did not return what create() was given");
        }
        HeapObject object = thread.object(payload);
        return program.payloadAt(
                object.address(), thread.machine(), thread::site, _ -> thread.memory.beforeAccessThrough(object));
    }
}
