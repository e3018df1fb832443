package dev.reftorture.subjects.nativecode;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.PlainCompiler;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.probe.host.HardwareLibrary;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An adapter and the code behind it as it ships, for stress on real threads. */
public final class HardwareCode {
    private static final int OBJECTS = 4096;
    private static final int REFERENCES_EACH = 3;

    /** Whom the calling thread's {@code torture_destroyed} concerns. */
    private static final ThreadLocal<Consumer<Payload>> DESTROYED = ThreadLocal.withInitial(() -> _ -> {});

    static {
        HardwareLibrary.onDestroyed(address -> DESTROYED.get().accept(new Words(address)));
    }

    private final Map<Operation, Long> functions = new EnumMap<>(Operation.class);
    private final Adapter<Long> adapter = new Direct();

    private HardwareCode(Path file) {
        HardwareLibrary library = new HardwareLibrary(file);
        for (Operation operation : Operation.inHeader()) {
            library.find(operation.function()).ifPresent(address -> functions.put(operation, address));
        }
    }

    /** Throws a {@link BuildException} if the code does not build or load, or has other functions than were planned. */
    public static HardwareCode load(AdapterSources sources, Toolchain toolchain, Set<Operation> planned) {
        HardwareCode code = new HardwareCode(
                sources.isPrebuilt()
                        ? Path.of(sources.files().getFirst())
                        : new PlainCompiler(toolchain).compile(sources.withHeader(), Set.of(AdapterSources.DESTROYED)));
        sources.requireAsPlanned(code.offered(), planned);
        return code;
    }

    /** A count that loses updates. */
    public static HardwareCode control() {
        return new HardwareCode(NativeFiles.library("libadapter-control.so"));
    }

    public Set<Operation> offered() {
        return functions.keySet();
    }

    /** No pool is too small for this, so a crash here is the code's own. Returns whether it called {@code torture_destroyed}. */
    public boolean useOneObject() {
        AtomicBoolean destroyed = new AtomicBoolean();
        Adapter<Long> code = adapter(_ -> destroyed.set(true));
        Long first = code.call(Operation.NEW, null, null);
        if (first != null) {
            Stream.ofNullable(code.call(Operation.RETAIN, first, null))
                    .forEach(second -> code.call(Operation.RELEASE, second, null));
            code.call(Operation.RELEASE, first, null);
        }
        return destroyed.get();
    }

    /** Makes as many objects as stress keeps alive at once. If that works, it says so and releases them. */
    public boolean holdsEnoughObjects(Runnable beforeReleasing) {
        Adapter<Long> code = adapter(_ -> {});
        List<Long> references = new ArrayList<>();
        for (int index = 0; index < OBJECTS * REFERENCES_EACH; index++) {
            Long reference = index % REFERENCES_EACH == 0
                    ? code.call(Operation.NEW, null, null)
                    : code.call(Operation.RETAIN, references.getLast(), null);
            if (reference == null) {
                return false;
            }
            references.add(reference);
        }
        beforeReleasing.run();
        references.forEach(reference -> code.call(Operation.RELEASE, reference, null));
        return true;
    }

    /** The adapter for the calling thread, until it asks again. */
    public Adapter<Long> adapter(Consumer<Payload> destroyed) {
        DESTROYED.set(destroyed);
        return adapter;
    }

    private record Words(long address) implements Payload {
        @Override
        public long read(int word) {
            return HardwareLibrary.read(address + (long) word * Long.BYTES);
        }

        @Override
        public void write(int word, long value) {
            HardwareLibrary.write(address + (long) word * Long.BYTES, value);
        }
    }

    private final class Direct extends FunctionAdapter {
        @Override
        long invoke(Operation operation, long first, long second) {
            Long function = functions.get(operation);
            return function == null ? 0 : HardwareLibrary.call(function, first, second);
        }

        @Override
        Payload payloadAt(long address) {
            return new Words(address);
        }
    }
}
