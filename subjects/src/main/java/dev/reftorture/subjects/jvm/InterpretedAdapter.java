package dev.reftorture.subjects.jvm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.ThreadName;
import dev.reftorture.scenarios.contract.Violation;
import dev.reftorture.subjects.adapter.ContractProgram;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One instance of a Java adapter, on the thread of whichever phase is running. A reference is 0 for none. */
abstract class InterpretedAdapter
        implements ContractProgram.Hosts, AdapterHost<Long>, Adapter<Long>, JavaThread.Callbacks {
    final AdapterProgram program;
    final AdapterClass adapter;
    private @Nullable JavaThread thread;
    private Consumer<Payload> listener = _ -> {};
    private long instance;

    InterpretedAdapter(AdapterProgram program, AdapterClass adapter) {
        this.program = program;
        this.adapter = adapter;
    }

    /** Returns the instance. */
    abstract long construct(String type);

    /** The words that {@code payload} has returned, or that a destructor has named. */
    abstract Payload wordsOf(long payload);

    final void start(Machine machine) {
        thread = program.thread(JavaThread.SET_UP, machine, this);
        thread.vm.names.use(program.actors(), null);
        instance = JavaCode.run(thread, () -> construct(ClassFiles.nameOf(adapter.type())));
    }

    @Override
    public final AdapterHost<Long> of(int phase, Machine machine) {
        if (phase != Block.SET_UP) {
            thread = program.thread(phase == Block.FINAL_PHASE ? JavaThread.FINAL_PHASE : phase, machine, this);
        }
        return this;
    }

    @Override
    public final Object unsharedState() {
        return thread().privateWrites();
    }

    @Override
    public final Adapter<Long> adapterFor(ThreadName name, Consumer<Payload> destroyed) {
        listener = destroyed;
        thread().parking
                .actAs(
                        switch (name) {
                            case CREATOR -> JavaThread.SET_UP;
                            case MAIN -> JavaThread.FINAL_PHASE;
                            case A, B, C -> name.number();
                        });
        return this;
    }

    @Override
    public final void violated(Violation violation, String sentence) {
        thread().machine().raise(violation.id(), AdapterClass.inJava(sentence), thread()::site);
    }

    @Override
    public final void note(String text) {
        thread().machine().note(text, thread()::site);
    }

    @Override
    public final @Nullable Long retain(Long reference) {
        return program.countsRetains() ? derive(Operation.RETAIN, reference) : reference;
    }

    @Override
    public final void release(Long reference) {
        call(Operation.RELEASE, reference);
    }

    @Override
    public final Payload payload(Long reference) {
        return wordsOf(call(Operation.PAYLOAD, reference));
    }

    @Override
    public final boolean isUnique(Long reference) {
        return call(Operation.IS_UNIQUE, reference) != 0;
    }

    @Override
    public final @Nullable Long downgrade(Long reference) {
        return derive(Operation.DOWNGRADE, reference);
    }

    @Override
    public final @Nullable Long upgrade(Long weak) {
        return derive(Operation.UPGRADE, weak);
    }

    @Override
    public final void releaseWeak(Long weak) {
        call(Operation.RELEASE_WEAK, weak);
    }

    @Override
    public void makeImmortal(Long reference) {
        call(Operation.MAKE_IMMORTAL, reference);
    }

    @Override
    public final void endThread() {
        // A thread-local of Java's has no destructor.
    }

    final JavaThread thread() {
        return requireNonNull(thread);
    }

    final void destroyed(long payload) {
        listener.accept(wordsOf(payload));
    }

    final @Nullable Long derive(Operation operation, long... arguments) {
        long reference = call(operation, arguments);
        return reference == 0 ? null : reference;
    }

    final long call(Operation operation, long... arguments) {
        return JavaCode.run(thread(), () -> thread().invoke(instance, adapter.signatureOf(operation), arguments));
    }
}
