package dev.reftorture.probe.compile;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The compiler's output for one source, in which we look for what got no hook. */
record Assembly(String text) {
    private static final Pattern INLINE_STARTS =
            Pattern.compile("\\s*(#|//) ?(APP|Start of file scope inline assembly)");
    private static final Pattern INLINE_ENDS =
            Pattern.compile("\\s*(#|//) ?(NO_APP|End of file scope inline assembly)");
    private static final Pattern LABELS = Pattern.compile("\\s*([\\w.$]+:\\s*)*");
    private static final Pattern COMMENT = Pattern.compile("^\\s*#.*|\\s#\\s.*|//.*|/\\*.*?\\*/");
    private static final Pattern HARMLESS = Pattern.compile(
            "(?i)|pause|rep|(rep\\s+)?nop|yield|isb(\\s+sy)?|ud2|int3|\\.byte\\s+0xf3,\\s*0x90|\\.(?!byte|inst).*");

    /** What an intrinsic such as {@code _mm_mfence} leaves behind, on x86-64 and on AArch64. */
    private static final Pattern SYNCHRONISING = Pattern.compile(
            "\\s+((lock|[msl]fence|v?movnt\\w+|d[ms]b|lda?x[rp]\\w?|stl?x[rp]\\w?|ldar\\w?|stlr\\w?)(\\s.*)?"
                    + "|xchg\\w?\\s.*\\(.*)");

    /** clang keeps an atomic load after its hook, though nothing uses the result. On AArch64 that is an {@code ldar}. */
    private static final Pattern LOAD_HOOK = Pattern.compile("\\s+bl\\s+__tsan_atomic\\d+_load\\b.*");

    private static final Pattern ACQUIRING_LOAD = Pattern.compile("\\s+ldar\\w?\\s.*");
    private static final Pattern LEAVES_THE_BLOCK = Pattern.compile("\\s+(bl?r?|b\\.\\w+|[ct]bn?z|ret)(\\s.*)?");

    private static final Pattern FUNCTION = Pattern.compile("(?m)^\\s*\\.type\\s+([^,\\s]+),\\s*[@%]function");
    private static final Pattern CALL = Pattern.compile("(?m)^\\s*(?:callq?|bl)\\s+([\\w.$]+)");

    /** Puts a call to the probe ahead of each such instruction, so that only one which is reached counts. */
    Assembly withBlindSpotsMarked() {
        StringBuilder marked = new StringBuilder();
        boolean inline = false;
        boolean loadAnnounced = false;
        for (String line : text.lines().toList()) {
            inline = inline
                    ? !INLINE_ENDS.matcher(line).matches()
                    : INLINE_STARTS.matcher(line).matches();
            int start = inline ? afterLabels(line) : 0;
            marked.append(line, 0, start);
            if (loadAnnounced && !inline && ACQUIRING_LOAD.matcher(line).matches()) {
                loadAnnounced = false;
            } else if (LEAVES_THE_BLOCK.matcher(line).matches() && !inline) {
                loadAnnounced = LOAD_HOOK.matcher(line).matches();
            } else if (inline ? !isHarmless(line) : SYNCHRONISING.matcher(line).matches()) {
                marked.append(call(inline ? ProbedBinary.INLINE_ASSEMBLY : ProbedBinary.INTRINSIC));
            }
            marked.append(line, start, line.length()).append('\n');
        }
        return new Assembly(marked.toString());
    }

    /**
     * gcc announces a store to a bit-field as a write alone, although it keeps the bits around it. So in a source with
     * bit-fields, which its commented debug information gives away, each write reads first.
     */
    Assembly withBitFieldsRead() {
        return text.contains("DW_AT_bit_size")
                ? new Assembly(text.replaceAll("__tsan_write(?=[1248]\\b|_range)", ProbedBinary.UPDATE))
                : this;
    }

    /** The explorer goes round a spin loop thousands of times, and a pause there only costs time. */
    Assembly withoutPauses() {
        return new Assembly(text.replaceAll("(?m)^[ \\t]*(pause|rep[; \\t]+nop);?[ \\t]*$", "\tnop"));
    }

    Set<String> definedFunctions() {
        return names(FUNCTION);
    }

    Set<String> calledFunctions() {
        return names(CALL);
    }

    private Set<String> names(Pattern pattern) {
        return pattern.matcher(text).results().map(match -> match.group(1)).collect(Collectors.toSet());
    }

    private static boolean isHarmless(String line) {
        return Arrays.stream(COMMENT.matcher(line).replaceAll("").split(";"))
                .map(statement -> statement.substring(afterLabels(statement)).strip())
                .allMatch(statement -> HARMLESS.matcher(statement).matches());
    }

    private static int afterLabels(String statement) {
        Matcher labels = LABELS.matcher(statement);
        return labels.lookingAt() ? labels.end() : 0;
    }

    private static String call(String function) {
        return ProbeCompiler.ON_AARCH64 ? "\tbl " + function + "\n" : "\tcall " + function + "@PLT\n";
    }
}
