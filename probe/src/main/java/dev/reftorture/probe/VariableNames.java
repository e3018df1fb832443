package dev.reftorture.probe;

import dev.reftorture.probe.compile.Demangler;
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

    /** As {@link #at}, with the fields and elements that lead there. */
    static @Nullable String withFields(long address, int size, ProbedLibrary library) {
        Image main = library.space.main;
        long value = address - main.bias;
        String path = main.symbolAt(value, Symbol.Kind.VARIABLE)
                .filter(symbol -> symbol.bytes() > size && (size > 0 || value > symbol.value()))
                .flatMap(symbol -> library.debugInfo()
                        .flatMap(info -> info.pathInGlobal(symbol.value(), value - symbol.value(), size))
                        .map(rest -> plainName(symbol.name()) + rest))
                .orElse(null);
        return path != null ? path : at(address, library.space);
    }

    /** A thread's name: that of its function, or of the class of an object that it calls. */
    static String ofFunction(String symbol) {
        String name = Demangler.shortName(symbol.replaceFirst("\\..*", ""));
        if (name.contains("closure")) {
            return "closure";
        } else if (name.contains("lambda")
                || name.contains("$_")
                || name.startsWith("operator()")
                || name.equals("_FUN")) {
            return "lambda";
        }
        return name.replaceAll("<.*>|::operator\\(\\).*", "").replaceFirst(".*::", "");
    }

    /** The last identifier of a mangled C++ name, or a C name without the number that makes a static one unique. */
    private static String plainName(String symbol) {
        if (symbol.startsWith("_R") || symbol.matches("_ZN.*17h\\p{XDigit}{16}E.*")) {
            return Demangler.shortName(symbol.replaceFirst("(?<=E)\\..*", "")).replaceFirst(".*::", "");
        }
        String name = symbol.replaceFirst("\\.\\d+$", "");
        Matcher part = MANGLED_PART.matcher(symbol);
        for (int from = 0; symbol.startsWith("_Z") && from < symbol.length() && part.find(from); ) {
            from = (int) Math.min(symbol.length(), part.end() + Long.parseLong(part.group()));
            name = symbol.substring(part.end(), from);
        }
        return name;
    }
}
