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
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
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

    /** With what the subclass keeps beside the heap. */
    abstract InterpretedAdapter copy();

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
    public final Optional<Supplier<ContractProgram.Hosts>> snapshot() {
        Runnable restore = thread().vm.heap.save();
        return Optional.of(() -> {
            restore.run();
            InterpretedAdapter copy = copy();
            copy.instance = instance;
            return copy;
        });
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
    public @Nullable Long call(Operation operation, @Nullable Long first, @Nullable Long second) {
        if (operation == Operation.RETAIN && !program.countsRetains()) {
            return first;
        }
        long[] arguments = {first == null ? 0 : first, second == null ? 0 : second};
        long result = invoke(operation, Arrays.copyOf(arguments, operation.parameters()));
        return result == 0 || !operation.hasResult() ? null : result;
    }

    @Override
    public final boolean ask(Operation operation, Long reference) {
        return invoke(operation, reference) != 0;
    }

    @Override
    public final long setOnce(Long reference, long value) {
        return invoke(Operation.SET_ONCE, reference, value);
    }

    @Override
    public final Payload payload(Long reference) {
        return wordsOf(invoke(Operation.PAYLOAD, reference));
    }

    final JavaThread thread() {
        return requireNonNull(thread);
    }

    final void destroyed(long payload) {
        listener.accept(wordsOf(payload));
    }

    final long invoke(Operation operation, long... arguments) {
        return JavaCode.run(thread(), () -> thread().invoke(instance, adapter.signatureOf(operation), arguments));
    }
}
