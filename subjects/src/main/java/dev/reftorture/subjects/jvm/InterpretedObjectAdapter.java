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
    long construct(String type) {
        return thread().construct(type, "()V");
    }

    @Override
    public @Nullable Long create() {
        return derive(Operation.NEW, JavaCode.harnessObject(thread(), dev.reftorture.api.Payload.class));
    }

    @Override
    public void quiesce() {
        // An object adapter defers nothing.
    }

    /** A payload has the one method {@code destroyed}. */
    @Override
    public long answer(String method, long[] values) {
        destroyed(values[0]);
        return 0;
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

    @Override
    public @Nullable Long tryRetain(Long reference) {
        return derive(Operation.TRY_RETAIN, reference);
    }
}
