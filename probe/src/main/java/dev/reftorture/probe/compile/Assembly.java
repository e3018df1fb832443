package dev.reftorture.probe.compile;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The compiler's output for one source. */
record Assembly(String text) {
    private static final Pattern INLINE_STARTS =
            Pattern.compile("\\s*(#|//) ?(APP|Start of file scope inline assembly)");
    private static final Pattern INLINE_ENDS =
            Pattern.compile("\\s*(#|//) ?(NO_APP|End of file scope inline assembly)");
    private static final Pattern ACQUIRE_LOAD = Pattern.compile("\\(const_int [12] [^)]*\\)[/\\s]*] UNSPECV_LDA\\)");
    private static final Pattern FUNCTION = Pattern.compile("\\s*\\.type\\s+([^,\\s]+),\\s*[@%]function.*");

    /** The text with a symbol around each piece of inline assembly, and the functions that the compiler itself wrote. */
    record Marked(String text, Set<String> functions) {}

    /** Assembly outside a function needs no symbol, and may end in another section than it starts in. */
    Marked withInlineAssemblyMarked() {
        StringBuilder marked = new StringBuilder();
        Set<String> functions = new HashSet<>();
        boolean inFunction = false;
        boolean inline = false;
        int pieces = 0;
        for (String line : text.lines().toList()) {
            if (inline && INLINE_ENDS.matcher(line).matches()) {
                inline = false;
                marked.append(
                        inFunction ? "\t.size %1$s%2$d, .-%1$s%2$d\n".formatted(ProbedBinary.ASSEMBLY, pieces++) : "");
            } else if (!inline && line.contains(".cfi_")) {
                inFunction = line.contains(".cfi_startproc") || (inFunction && !line.contains(".cfi_endproc"));
            } else if (!inline && line.contains("function")) {
                FUNCTION.matcher(line).results().forEach(match -> functions.add(match.group(1)));
            }
            marked.append(line).append('\n');
            if (!inline && INLINE_STARTS.matcher(line).matches()) {
                inline = true;
                marked.append(inFunction ? ProbedBinary.ASSEMBLY + pieces + ":\n" : "");
            }
        }
        return new Marked(marked.toString(), functions);
    }

    /** LLVM writes for its own assembler, which takes a file's folder apart from its name. */
    Assembly forGnu() {
        return new Assembly(text.replaceAll("(?m)^(\\t\\.file\\t\\d+ \"[^\"]*)\" \"", "$1/")
                .replaceAll("(?m)^\\t\\.prefalign.*", ""));
    }

    Assembly withVolatileRelaxed() {
        return new Assembly(text.replaceAll("\\b__tsan_(unaligned_)?volatile_(?=read|write)", ProbedBinary.RELAXED));
    }

    /** gcc's {@code -dP} puts each instruction's pattern before it, which has the order: 1 for consume, and 2 for acquire. */
    Assembly withAcquireLoadsMarked() {
        StringBuilder marked = new StringBuilder();
        StringBuilder pattern = new StringBuilder();
        int loads = 0;
        for (String line : text.lines().toList()) {
            if (line.startsWith("//")) {
                pattern.append(line);
                continue;
            }
            if (line.startsWith("\tldar") && ACQUIRE_LOAD.matcher(pattern).find()) {
                marked.append(ProbedBinary.ACQUIRE_LOAD).append(loads++).append(":\n");
            }
            pattern.setLength(0);
            marked.append(line).append('\n');
        }
        return new Assembly(marked.toString());
    }
}
