package dev.reftorture.probe;

import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What traces call the memory outside the heap. */
final class VariableNames {
    private static final Pattern MANGLED_PART = Pattern.compile("(\\d+)(?=[A-Za-z_])");

    private VariableNames() {}

    static @Nullable String at(long address, AddressSpace space) {
        boolean local = AddressSpace.isThreadLocal(address);
        Image image = space.ownerOf(address);
        if (image == null) {
            if (Layout.LIBRARY_HEAP.contains(address)) {
                return "a library's heap+" + (address - Layout.LIBRARY_HEAP.start());
            }
            return local ? "thread-specific value" : null;
        }
        long value = local ? AddressSpace.threadOffset(address) - image.threadLocals.start() : address - image.bias;
        return image.symbolAt(value, local ? Symbol.Kind.THREAD_LOCAL : Symbol.Kind.VARIABLE)
                .map(symbol ->
                        plainName(symbol.name()) + (value == symbol.value() ? "" : "+" + (value - symbol.value())))
                .orElse(image.kind == Image.Kind.MAIN ? null : "%s+0x%x".formatted(image.name, value));
    }

    /** The last identifier of a mangled C++ name, or a C name without the number that makes a static one unique. */
    private static String plainName(String symbol) {
        String name = symbol.replaceFirst("\\.\\d+$", "");
        Matcher part = MANGLED_PART.matcher(symbol);
        for (int from = 0; symbol.startsWith("_Z") && from < symbol.length() && part.find(from); ) {
            from = (int) Math.min(symbol.length(), part.end() + Long.parseLong(part.group()));
            name = symbol.substring(part.end(), from);
        }
        return name;
    }
}
