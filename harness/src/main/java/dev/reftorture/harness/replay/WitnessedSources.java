package dev.reftorture.harness.replay;

import dev.reftorture.harness.text.ShellWords;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sources that a witness names. A witness is data, so of its flags only those are kept that cannot make the compiler
 * run another program, load a plug-in or write a file.
 */
final class WitnessedSources {
    private static final Pattern TAKES_A_PATH =
            Pattern.compile("(-I|-L|-isystem|-iquote|-idirafter|-include|-imacros)(.*)");
    private static final Pattern TAKES_A_NAME = Pattern.compile("(-D|-U|-l)(.*)");
    private static final Pattern LIBRARY = Pattern.compile("[^-@].*\\.(a|o|so(\\.\\d+){0,9})");

    /** clang has options that start with -m, take the next word and have nothing to do with the machine. */
    private static final String FOR_THE_MACHINE = "-m(?!llvm|mlir|eabi|igrate)[a-z0-9.]+(=[\\w.+-]+)?|-mno-[\\w.-]+"
            + "|-moutline-atomics|-m(tls-dialect|branch-protection)=[\\w+-]+";

    private static final Pattern HARMLESS = Pattern.compile("-std=[\\w+]+|-O\\w*|-g\\d?|-w|-W[\\w=+-]*|-pthread"
            + "|-pedantic(-errors)?|" + FOR_THE_MACHINE
            + "|-f(no-)?(exceptions|rtti|strict-aliasing|wrapv|permissive|common"
            + "|(un)?signed-char|short-enums|ms-extensions|gnu89-inline|threadsafe-statics|inline|PIC|pic"
            + "|omit-frame-pointer|visibility=\\w+|input-charset=[\\w-]+)");

    /** What follows one of these is its value, however much it looks like a library or a flag that is kept. */
    private static final Pattern TAKES_THE_NEXT = Pattern.compile(
            "-X\\w+|-[oBTxuz]|-M[FTQJ]|-mllvm|-load|-plugin|-wrapper|--?specs|--config|--param|--output|--for-linker");

    private final Path folder;
    private final List<String> files;
    private final List<String> flags = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();

    /**
     * Paths count from the folder of the check or, if the files are no longer there, from this one.
     *
     * @param typedFlags the user's own, which stand in place of the witness's unless there are none
     */
    WitnessedSources(Origin.Checked origin, List<String> typedFlags) {
        Path recorded = Path.of(origin.folder()).toAbsolutePath();
        boolean stillThere = origin.files().stream().allMatch(file -> Files.exists(recorded.resolve(file)));
        folder = stillThere && !recorded.equals(Path.of("").toAbsolutePath()) ? recorded : Path.of("");
        files = origin.files().stream().map(this::resolve).toList();
        flags.addAll(typedFlags);
        for (Iterator<String> rest = origin.flags().iterator(); typedFlags.isEmpty() && rest.hasNext(); ) {
            sort(rest.next(), rest);
        }
    }

    AdapterSources accepted() {
        return new AdapterSources(files, flags);
    }

    /** Whether the code is built otherwise than when it failed, so that a pass would show nothing. */
    boolean lacksFlags() {
        return !refused.isEmpty();
    }

    String announcement() {
        String text = Printable.line("Compiling and running " + ShellWords.join(files)
                + (flags.isEmpty() ? "" : " with " + ShellWords.join(flags)));
        if (lacksFlags()) {
            text += "\n" + Printable.line("Leaving out " + ShellWords.join(refused) + ", which a witness may not set.");
        }
        return text + "\n\n";
    }

    private void sort(String flag, Iterator<String> rest) {
        Matcher path = TAKES_A_PATH.matcher(flag);
        Matcher name = TAKES_A_NAME.matcher(flag);
        if (TAKES_THE_NEXT.matcher(flag).matches()) {
            refused.addAll(rest.hasNext() ? List.of(flag, rest.next()) : List.of(flag));
        } else if (path.matches() && !path.group(2).startsWith("-")) {
            // Absolute, so that it can be taken neither for an option nor for a file of options.
            flags.add(path.group(1) + folder.resolve(value(path, rest)).toAbsolutePath());
        } else if (name.matches()) {
            String value = value(name, rest);
            (value.matches("(?s)[\\w:].*") ? flags : refused).add(name.group(1) + value);
        } else if (LIBRARY.matcher(flag).matches()) {
            flags.add(resolve(flag));
        } else {
            (HARMLESS.matcher(flag).matches() ? flags : refused).add(flag);
        }
    }

    private static String value(Matcher option, Iterator<String> rest) {
        return option.group(2).isEmpty() && rest.hasNext() ? rest.next() : option.group(2);
    }

    /** A library's name reaches the compiler among the flags, so no name may look like one. */
    private String resolve(String path) {
        String resolved = folder.resolve(path).toString();
        return resolved.startsWith("-") || resolved.startsWith("@") ? "./" + resolved : resolved;
    }
}
