package dev.reftorture.subjects.jvm;

import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.bytecode.Watch;
import dev.reftorture.bytecode.WatchingLoader;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.ThreadName;
import dev.reftorture.scenarios.contract.Violation;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.memory.ExploredMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One instance of a memory adapter, on the machine of whichever phase is running. */
final class MemoryHost implements AdapterHost<Long>, Adapter<Long> {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final ContractProgram program;
    private final List<Long> blocks = new ArrayList<>();
    private @Nullable MemoryAdapter code;
    private @Nullable Machine machine;
    private Consumer<Payload> destroyed = _ -> {};

    MemoryHost(ContractProgram program) {
        this.program = program;
    }

    void construct(AdapterClass adapter, Machine setUp) {
        machine = setUp;
        Watch.suspend();
        LongConsumer destructor = payload -> destroyed.accept(words(payload));
        try {
            code = (MemoryAdapter)
                    adapter.instantiate(new ExploredMemory(this::machine, false, blocks::add), destructor);
        } catch (UnsupportedOperationException | LinkageError perhapsNative) {
            // Where the cause is that the code left the watch's sight, this says so and does not return.
            on(setUp);
            throw perhapsNative;
        }
        blocks.forEach(setUp::exemptFromLeaks);
    }

    /** Starts a phase. */
    AdapterHost<Long> on(Machine next) {
        machine = next;
        Watch.begin(what -> next.cannotSee("The explorer cannot see " + what, MemoryHost::place));
        return this;
    }

    @Override
    public Adapter<Long> adapterFor(ThreadName thread, Consumer<Payload> listener) {
        destroyed = listener;
        return this;
    }

    @Override
    public void violated(Violation violation, String sentence) {
        machine().raise(violation.id(), AdapterClass.inJava(sentence), MemoryHost::place);
    }

    @Override
    public void note(String text) {
        machine().note(text, MemoryHost::place);
    }

    @Override
    public @Nullable Long create() {
        return orNull(code().create());
    }

    @Override
    public @Nullable Long retain(Long reference) {
        return program.countsRetains() ? orNull(code().retain(reference)) : reference;
    }

    @Override
    public void release(Long reference) {
        code().release(reference);
    }

    @Override
    public Payload payload(Long reference) {
        return words(code().payload(reference));
    }

    @Override
    public boolean isUnique(Long reference) {
        return code().isUnique(reference);
    }

    @Override
    public @Nullable Long downgrade(Long reference) {
        return orNull(code().downgrade(reference));
    }

    @Override
    public @Nullable Long upgrade(Long weak) {
        return orNull(code().upgrade(weak));
    }

    @Override
    public void releaseWeak(Long weak) {
        code().releaseWeak(weak);
    }

    /** It is the first object, so every block so far is a part of it. */
    @Override
    public void makeImmortal(Long reference) {
        code().makeImmortal(reference);
        blocks.forEach(machine()::exemptFromLeaks);
    }

    @Override
    public void quiesce() {
        code().quiesce();
    }

    @Override
    public void endThread() {
        // Code with thread-locals is out of the explorer's sight, so there are none to destroy.
    }

    private Payload words(long address) {
        return program.payloadAt(address, machine(), MemoryHost::place, _ -> {});
    }

    /** The user's innermost line, if any of the user's code is running. */
    private static Site place() {
        return STACK.walk(frames -> frames.filter(
                                frame -> frame.getDeclaringClass().getClassLoader() instanceof WatchingLoader)
                        .findFirst())
                .map(frame -> new SourceLine(
                        Objects.requireNonNullElse(frame.getFileName(), frame.getClassName()), frame.getLineNumber()))
                .orElse(SourceLine.NONE);
    }

    private static @Nullable Long orNull(long reference) {
        return reference == 0 ? null : reference;
    }

    private MemoryAdapter code() {
        return Objects.requireNonNull(code);
    }

    private Machine machine() {
        return Objects.requireNonNull(machine);
    }
}
