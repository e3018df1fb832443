package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.elf.Tables;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Stub;
import dev.reftorture.probe.link.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts the libraries that the code needs, once, as the loader would before there is a second thread. Every execution
 * goes on from the memory that this leaves. Most code never enters its run-time library, and does not pay for it.
 */
final class Startup {
    /** The arguments and then the environment. They lie behind all blocks, so that their addresses do not depend on the environment. */
    static final long ARGUMENTS = Layout.LIBRARY_HEAP.start() + Layout.LIBRARY_HEAP.bytes() / 2;

    /** The layout of glibc's {@code FILE}. */
    private static final int FILE_BYTES = 216;

    private static final int FILE_LOCK = 0x88;
    private static final int FILE_ORIENTATION = 0xc0;
    private static final int LOCK_BYTES = 16;
    private static final int UNBUFFERED = 2;
    private static final int OSTREAM_BYTES = 272;

    private static final String START_STREAMS = "_ZNSt8ios_base4InitC1Ev";
    private static final String END_LINE = "_ZSt4endlIcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_";

    private final ProbedLibrary library;
    private final AddressSpace space;
    private final LoadTimeMachine machine;
    private final ProbedProcess process;
    private final Map<Stub.Indirect, Long> resolved = new HashMap<>();

    /** Each thread has its own copy of these, so that printing orders no threads. */
    private final List<Range> streams = new ArrayList<>();

    private boolean begun;
    private @Nullable String failure;

    Startup(ProbedLibrary library) {
        this.library = library;
        space = library.space;
        machine = new LoadTimeMachine(space.memory, library.caveats);
        process = new ProbedProcess(library, library.newCpu(), true, null);
    }

    /** Another library's start may call the code or write its variables, and so may libc if the code replaces a part of it. */
    void runIfItCannotWait() {
        if (space.images.stream().anyMatch(image -> image.kind == Image.Kind.OTHER)
                || library.models.names().stream()
                        .anyMatch(name -> space.main.file.tables().exported(name) != null)) {
            run();
        }
    }

    /** What the code needs of a loader and does not get, as noun phrases. */
    List<String> blindSpots() {
        return space.linker.unsupported();
    }

    /** Ends the execution if the libraries cannot start. */
    void require(Place place) {
        if (!begun) {
            run();
        }
        if (failure != null) {
            throw place.cannotSee("the libraries start: " + failure);
        }
    }

    long resolve(Stub.Indirect function, Place place) {
        require(place);
        Long known = resolved.get(function);
        if (known == null) {
            attempt(() -> resolved.put(
                    function, process.thread(0, machine).call(function.resolver(), 0, Layout.ZEROS.start())));
            return resolve(function, place);
        }
        return known;
    }

    boolean isOfAStandardStream(long address) {
        for (int index = 0; index < streams.size(); index++) {
            if (streams.get(index).contains(address)) {
                return true;
            }
        }
        return false;
    }

    List<Long> constructorsOf(Image image) {
        Tables tables = image.file.tables();
        List<Long> all = new ArrayList<>();
        tables.initialiser().ifPresent(function -> all.add(image.bias + function));
        tables.constructorSlots().forEach(slot -> all.add(space.memory.word(image.bias + slot)));
        return all;
    }

    private void run() {
        begun = true;
        space.linker.linkLibraries();
        attempt(() -> {
            for (int thread = 0; thread < Layout.THREADS; thread++) {
                callIfThere(thread, "__ctype_init");
            }
            Stream.of("_IO_2_1_stdout_", "_IO_2_1_stderr_")
                    .map(space.linker::exported)
                    .forEach(file -> file.ifPresent(this::prepareFile));
            start(space.main, new HashSet<>(), writeEnvironment());
            // The unwinder fills a table on its first use. Any function of one argument can be its visitor.
            space.linker.exported("labs").ifPresent(visitor -> callIfThere(0, "_Unwind_Backtrace", visitor, 0));
        });
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (LoadTimeMachine.Failure e) {
            failure = e.getMessage();
        }
    }

    /** A library starts after those that it needs. The main one starts in each execution, and the loader never. */
    private void start(Image image, Set<Image> reached, long environment) {
        if (!reached.add(image) || image.name.startsWith("ld-")) {
            return;
        }
        for (String needed : image.file.tables().needed()) {
            space.images.stream()
                    .filter(other -> ("/" + needed).endsWith("/" + other.name))
                    .forEach(other -> start(other, reached, environment));
        }
        if (image.kind != Image.Kind.MAIN) {
            constructorsOf(image)
                    .forEach(constructor -> process.thread(0, machine).call(constructor, 1, ARGUMENTS, environment));
        }
        if (image.isRuntime() && image.file.tables().exported(START_STREAMS) != null) {
            prepareStreams();
        }
    }

    private void prepareFile(long file) {
        Words memory = space.memory;
        memory.write(file, Integer.BYTES, memory.read(file, Integer.BYTES) | UNBUFFERED);
        // With no orientation yet, perror would open a file of its own.
        memory.write(file + FILE_ORIENTATION, Integer.BYTES, -1);
        streams.add(new Range(file, FILE_BYTES));
        streams.add(new Range(memory.word(file + FILE_LOCK), LOCK_BYTES));
    }

    /** The first line that is ended fills a table of the locale, with no lock. */
    private void prepareStreams() {
        callIfThere(0, START_STREAMS, ARGUMENTS);
        for (String name : List.of("_ZSt4cout", "_ZSt4cerr", "_ZSt4clog")) {
            space.linker.exported(name).ifPresent(stream -> streams.add(new Range(stream, OSTREAM_BYTES)));
        }
        space.linker.exported("_ZSt4cout").ifPresent(stream -> callIfThere(0, END_LINE, stream));
    }

    private void callIfThere(int thread, String name, long... arguments) {
        space.linker
                .exported(name)
                .ifPresent(function -> process.thread(thread, machine).call(function, arguments));
    }

    /** Writes the pointers to one argument and to the variables, and then their texts. Returns the second array. */
    private long writeEnvironment() {
        List<String> texts = new ArrayList<>(List.of("reftorture"));
        Map<String, String> variables = new TreeMap<>(System.getenv());
        // A backtrace reads files.
        variables.remove("RUST_BACKTRACE");
        variables.forEach((name, value) -> texts.add(name + "=" + value));
        long free = ARGUMENTS + (texts.size() + 2L) * Long.BYTES;
        for (int index = 0; index < texts.size(); index++) {
            space.memory.write(ARGUMENTS + (index == 0 ? 0 : index + 1L) * Long.BYTES, Long.BYTES, free);
            for (byte next : texts.get(index).getBytes(StandardCharsets.UTF_8)) {
                space.memory.write(free++, 1, next);
            }
            free++;
        }
        return ARGUMENTS + 2 * Long.BYTES;
    }
}
