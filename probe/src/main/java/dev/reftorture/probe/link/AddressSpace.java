package dev.reftorture.probe.link;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code, its libraries and their thread-locals, with what memory holds before any execution. */
public final class AddressSpace {
    /** Where x86-64's C library looks for a thread's record, and for a sign that there are other threads. */
    private static final List<Long> SELF_POINTERS = List.of(0L, 16L);

    private static final long HAS_THREADS = 24;

    public final Image main;

    /** The main one first, and then in the order in which symbols are sought. */
    public final List<Image> images;

    /** Only linking and the libraries' constructors write here. */
    public final Words memory = new Words(this::unlinked);

    public final Linker linker;

    private final List<Range> roots;

    /**
     * Links the main library, whose first byte gets the address {@code start}.
     *
     * @param modelled the functions that the probe answers
     */
    public AddressSpace(ElfFile file, long start, Map<String, ElfFile> libraries, Set<String> modelled) {
        long keysEnd = Layout.RECORD_BYTES + (long) Layout.KEYS * Long.BYTES;
        main = new Image(file, String.valueOf(file.path().getFileName()), true, start, keysEnd);
        List<Image> all = new ArrayList<>(List.of(main));
        libraries.forEach((name, library) -> {
            Range taken = all.getLast().threadLocals;
            long place = Layout.FIRST_LIBRARY + (all.size() - 1) * Layout.LIBRARY_BYTES;
            all.add(new Image(library, name, false, place, taken.start() + taken.bytes()));
        });
        images = List.copyOf(all);
        roots = Stream.concat(
                        images.stream().flatMap(image -> image.variables.stream()),
                        Stream.of(Layout.THREAD_AREAS, Layout.LIBRARY_HEAP))
                .toList();
        linker = new Linker(images, memory, modelled);
        linker.link(main);
        for (int thread = 0; thread < Layout.THREADS && architecture() == Architecture.X86_64; thread++) {
            long pointer = Layout.threadPointerOf(thread);
            SELF_POINTERS.forEach(offset -> memory.write(pointer + offset, Long.BYTES, pointer));
            memory.write(pointer + HAS_THREADS, Integer.BYTES, 1);
        }
    }

    public Architecture architecture() {
        return main.file.architecture();
    }

    public @Nullable Image imageAt(long address) {
        if (main.extent.contains(address)) {
            return main;
        }
        long index = Math.floorDiv(address - Layout.FIRST_LIBRARY, Layout.LIBRARY_BYTES) + 1;
        return index > 0
                        && index < images.size()
                        && images.get((int) index).extent.contains(address)
                ? images.get((int) index)
                : null;
    }

    /** Whether it is in an image, or is that of a function which the probe stands in for. */
    public boolean isCode(long address) {
        return imageAt(address) != null || Layout.STUBS.contains(address);
    }

    /** The library that has this code, variable or thread-local. */
    public @Nullable Image ownerOf(long address) {
        if (!Layout.THREAD_AREAS.contains(address)) {
            return imageAt(address);
        }
        for (Image image : images) {
            if (image.threadLocals.contains(threadOffset(address))) {
                return image;
            }
        }
        return null;
    }

    public Region regionOf(long address) {
        Image image = imageAt(address);
        if (image != null) {
            if (!image.isVariable(address)) {
                return Region.CONSTANT;
            }
            return image.kind == Image.Kind.MAIN ? Region.VARIABLE : Region.LIBRARY_VARIABLE;
        } else if (Layout.THREAD_AREAS.contains(address)) {
            return regionInThread(address);
        } else if (Layout.LIBRARY_HEAP.contains(address)) {
            return Region.LIBRARY_VARIABLE;
        } else if (Layout.ZEROS.contains(address)) {
            return Region.CONSTANT;
        }
        return linker.undefinedAt(address).isPresent() ? Region.UNDEFINED : Region.NOTHING;
    }

    /** Where a pointer keeps a block from being a leak. */
    public List<Range> roots() {
        return roots;
    }

    /** The distance of an address in a thread's area from its thread pointer. */
    public static long threadOffset(long address) {
        return address - Layout.threadPointerOf(Layout.ownerOf(address));
    }

    public static boolean isThreadLocal(long address) {
        return Layout.THREAD_AREAS.contains(address);
    }

    private Region regionInThread(long address) {
        long offset = threadOffset(address);
        if (offset < Layout.RECORD_BYTES) {
            return Region.THREAD_RECORD;
        } else if (offset < main.threadLocals.start() + main.threadLocals.bytes()) {
            return Region.VARIABLE;
        }
        Image owner = ownerOf(address);
        if (owner == null) {
            return linker.undefinedAt(address).isPresent() ? Region.UNDEFINED : Region.NOTHING;
        }
        return owner.isRuntime() ? Region.THREAD_RECORD : Region.LIBRARY_VARIABLE;
    }

    private long unlinked(long address) {
        Image image = ownerOf(address);
        if (image == null) {
            return 0;
        } else if (!isThreadLocal(address)) {
            return image.file.word(address - image.bias);
        }
        Segment template = image.file.segment(Segment.THREAD_LOCALS).orElseThrow();
        long offset = threadOffset(address) - image.threadLocals.start();
        int size = Math.clamp(template.fileBytes() - offset, 0, Long.BYTES);
        return size == 0 ? 0 : memory.read(image.bias + template.address() + offset, size);
    }
}
