package dev.reftorture.harness.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sorts the compiler flags that a file of data has. Only those are kept that cannot make the compiler run another
 * program, load a plug-in or write a file.
 */
public final class SafeFlags {
    private static final Pattern TAKES_A_PATH =
            Pattern.compile("(-I|-L|-isystem|-iquote|-idirafter|-include|-imacros)(.*)");
    private static final Pattern TAKES_A_NAME = Pattern.compile("(-D|-U|-l)(.*)");
    private static final Pattern LIBRARY = Pattern.compile("[^-@].*\\.(a|o|so(\\.\\d+){0,9})");

    /** clang has options that start with -m, take the next word and have nothing to do with the machine. */
    private static final String FOR_THE_MACHINE = "-m(?!llvm|mlir|eabi|igrate)[a-z0-9.]+(=[\\w.+-]+)?|-mno-[\\w.-]+"
            + "|-moutline-atomics|-m(tls-dialect|branch-protection)=[\\w+-]+";

    private static final Pattern HARMLESS = Pattern.compile(
            "-std=[\\w+]+|-O\\w*|-g\\d?|-w|-W[\\w=+-]*|-pthread"
                    + "|-pedantic(-errors)?|" + FOR_THE_MACHINE
                    + "|-f(no-)?(exceptions|rtti|strict-aliasing|wrapv|permissive|common"
                    + "|(un)?signed-char|short-enums|ms-extensions|gnu89-inline|threadsafe-statics|inline|PIC|pic"
                    + "|omit-frame-pointer|builtin[\\w-]*|delete-null-pointer-checks|strict-overflow|coroutines|sized-deallocation|aligned-new|char8_t|visibility=\\w+|input-charset=[\\w-]+)");

    /** What follows one of these is its value, however much it looks like a library or a flag that is kept. */
    private static final Pattern TAKES_THE_NEXT = Pattern.compile(
            "-X\\w+|-[oBTxuz]|-M[FTQJ]|-mllvm|-load|-plugin|-wrapper|--?specs|--config|--param|--output|--for-linker");

    /** These change nothing that the probe looks at. */
    private static final Pattern OF_NO_EFFECT = Pattern.compile("-pipe|-W(a,--noexecstack|p,-[DU]_FORTIFY_SOURCE.*)"
            + "|-f(no-)?(diagnostics-.*|color-diagnostics|message-length=.*|(file|debug|macro)-prefix-map=.*|stack-protector.*|stack-clash-protection"
            + "|cf-protection.*|(function|data)-sections|lto.*|fat-lto-objects|plt|pie|PIE|semantic-interposition|(asynchronous-)?unwind-tables|ident"
            + "|visibility-inlines-hidden|tree-vectorize|math-errno|signed-zeros|pch-.*|sanitize.*)|-g\\w[\\w-]*");

    private static final Pattern OF_RUST_WITH_A_VALUE =
            Pattern.compile("--(cfg|edition|features|bin|example|package)|-[FpC]");
    private static final Pattern OF_RUST = Pattern.compile(
            "--(cfg|edition|features|bin|example|package)=\\w.*|-[Fp]\\w.*"
                    + "|-C(opt-level|debug-assertions|overflow-checks|target-cpu|target-feature)(=[\\w,.+-]+)?|--(all-features|no-default-features|offline|locked|frozen|lib)");

    private final Path folder;
    private final List<String> kept = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();

    /** Paths count from the folder. */
    public SafeFlags(List<String> flags, Path folder, boolean forRust) {
        this.folder = folder;
        for (Iterator<String> rest = flags.iterator(); rest.hasNext(); ) {
            String flag = rest.next();
            if (forRust && OF_RUST_WITH_A_VALUE.matcher(flag).matches() && rest.hasNext()) {
                List<String> pair = List.of(flag, rest.next());
                (OF_RUST.matcher(String.join(flag.startsWith("--") ? "=" : "", pair))
                                        .matches()
                                ? kept
                                : refused)
                        .addAll(pair);
            } else if (forRust && OF_RUST.matcher(flag).matches()) {
                kept.add(flag);
            } else {
                sort(flag, rest);
            }
        }
    }

    public List<String> kept() {
        return kept;
    }

    public List<String> refused() {
        return refused;
    }

    /** A library's name reaches the compiler among the flags, so no name may look like one. */
    public static String resolve(Path folder, String path) {
        String resolved = folder.resolve(path).toString();
        return resolved.startsWith("-") || resolved.startsWith("@") ? "./" + resolved : resolved;
    }

    private void sort(String flag, Iterator<String> rest) {
        Matcher path = TAKES_A_PATH.matcher(flag);
        Matcher name = TAKES_A_NAME.matcher(flag);
        if (TAKES_THE_NEXT.matcher(flag).matches()) {
            refused.addAll(rest.hasNext() ? List.of(flag, rest.next()) : List.of(flag));
        } else if (path.matches() && !path.group(2).startsWith("-")) {
            // Absolute, so that it can be taken neither for an option nor for a file of options.
            String value = value(path, rest);
            // A header that is not in the folder is sought on the include path.
            boolean isSought = path.group(1).matches("-include|-imacros")
                    && value.matches("\\w.*")
                    && !Files.exists(folder.resolve(value));
            kept.add(path.group(1) + (isSought ? value : folder.resolve(value).toAbsolutePath()));
        } else if (name.matches()) {
            String value = value(name, rest);
            (value.matches("(?s)[\\w:].*") ? kept : refused).add(name.group(1) + value);
        } else if (LIBRARY.matcher(flag).matches()) {
            kept.add(resolve(folder, flag));
        } else if (!OF_NO_EFFECT.matcher(flag).matches()) {
            (HARMLESS.matcher(flag).matches() ? kept : refused).add(flag);
        }
    }

    private static String value(Matcher option, Iterator<String> rest) {
        return option.group(2).isEmpty() && rest.hasNext() ? rest.next() : option.group(2);
    }
}
