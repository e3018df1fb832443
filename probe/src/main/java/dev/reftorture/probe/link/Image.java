package dev.reftorture.probe.link;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Section;
import dev.reftorture.probe.elf.Segment;
import dev.reftorture.probe.elf.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** One library at its address. */
public final class Image {
    private static final Pattern LIBC =
            Pattern.compile("(libc|libpthread|librt|libdl|ld-linux.*|ld-musl.*|libc\\.musl.*)\\.so.*");
    private static final Pattern RUNTIME =
            Pattern.compile("lib(m|gcc_s|atomic|unwind|stdc\\+\\+|c\\+\\+|c\\+\\+abi)\\.so.*");

    public enum Kind {
        /** The code that is being checked. */
        MAIN,
        LIBC,
        /** The other libraries that every C or C++ program may count on. */
        RUNTIME,
        OTHER
    }

    public final ElfFile file;
    public final String name;
    public final Kind kind;

    /** What to add to an address of the file. */
    public final long bias;

    public final Range extent;
    public final List<Range> variables;

    /** Its thread-locals, by their distance from the thread pointer. */
    public final Range threadLocals;

    Image(ElfFile file, String name, boolean main, long start, long freeThreadOffset) {
        this.file = file;
        this.name = name;
        kind = main ? Kind.MAIN : kindOf(name);
        bias = start - file.start();
        extent = new Range(start, file.end() - file.start());
        variables = rangesOf(Section::holdsVariables);

        Optional<Segment> template = file.segment(Segment.THREAD_LOCALS);
        long alignment = Math.clamp(template.map(Segment::alignment).orElse(0L), 16, Layout.RECORD_BYTES);
        threadLocals = new Range(
                Math.ceilDiv(freeThreadOffset, alignment) * alignment,
                template.map(Segment::bytes).orElse(0L));
    }

    public static Kind kindOf(String library) {
        if (LIBC.matcher(library).matches()) {
            return Kind.LIBC;
        }
        return RUNTIME.matcher(library).matches() ? Kind.RUNTIME : Kind.OTHER;
    }

    public boolean isRuntime() {
        return kind == Kind.LIBC || kind == Kind.RUNTIME;
    }

    public boolean isCode(long address) {
        Segment segment = file.segmentAt(address - bias);
        return segment != null && segment.isExecutable();
    }

    public boolean isVariable(long address) {
        return isIn(variables, address);
    }

    /** The function or variable around an address of the file, or around an offset among the thread-locals. */
    public Optional<Symbol> symbolAt(long value, Symbol.Kind wanted) {
        return file.tables().symbols().stream()
                .filter(symbol -> symbol.kind() == wanted && symbol.contains(value))
                .findFirst();
    }

    static boolean isIn(List<Range> ranges, long address) {
        for (int index = 0; index < ranges.size(); index++) {
            if (ranges.get(index).contains(address)) {
                return true;
            }
        }
        return false;
    }

    private List<Range> rangesOf(Predicate<Section> wanted) {
        return file.sections().stream()
                .filter(wanted)
                .map(section -> new Range(bias + section.address(), section.bytes()))
                .toList();
    }
}
