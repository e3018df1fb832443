package dev.reftorture.harness.probe;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.HardwareLibrary;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.PlainCompiler;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** An adapter and the code behind it as it ships, for stress on real threads. */
public final class HardwareCode {
    /** Whom the calling thread's {@code torture_destroyed} concerns. */
    private static final ThreadLocal<Consumer<Payload>> DESTROYED = ThreadLocal.withInitial(() -> _ -> {});

    static {
        HardwareLibrary.onDestroyed(address -> DESTROYED.get().accept(new Words(address)));
    }

    private final Map<Operation, Long> functions = new EnumMap<>(Operation.class);
    private final Adapter<Long> adapter = new Direct();

    private HardwareCode(AdapterSources sources, Path file) {
        HardwareLibrary library = new HardwareLibrary(file);
        for (Operation operation : sources.offered(name -> library.find(name).isPresent())) {
            functions.put(operation, library.find(operation.function()).orElseThrow());
        }
    }

    /** Throws a {@link BuildException} if the code does not build or load, or is no whole adapter. */
    public static HardwareCode load(AdapterSources sources, Toolchain toolchain) {
        return new HardwareCode(
                sources,
                sources.isPrebuilt()
                        ? Path.of(sources.files().getFirst())
                        : new PlainCompiler(toolchain).compile(sources.withHeader()));
    }

    /** A count that loses updates. */
    public static HardwareCode control() {
        Path file = NativeFiles.library("libadapter-control.so");
        return new HardwareCode(new AdapterSources(List.of(file.toString()), List.of()), file);
    }

    public Set<Operation> offered() {
        return functions.keySet();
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
        long call(Operation operation, long first, long second) {
            Long function = functions.get(operation);
            return function == null ? 0 : HardwareLibrary.call(function, first, second);
        }

        @Override
        Payload payloadAt(long address) {
            return new Words(address);
        }

        @Override
        public void endThread() {
            // A real thread's destructors run by themselves.
        }
    }
}
