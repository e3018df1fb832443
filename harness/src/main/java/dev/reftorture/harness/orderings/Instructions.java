package dev.reftorture.harness.orderings;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Picks from a compiler's assembly what one function does to memory. */
final class Instructions {
    /** A memory operand of x86, RISC-V or AArch64, or a barrier. {@code lea} only computes. */
    private static final Pattern ORDERS_OR_ACCESSES =
            Pattern.compile("(?!lea).*(\\(%?[a-z]\\w+[,)]|\\[).*|([lms]?fence|dmb|dsb|isb)\\b.*");

    private Instructions() {}

    static List<String> of(String function, String assembly) {
        List<String> lines = assembly.lines().toList();
        int start = lines.indexOf(function + ":");
        if (start < 0) {
            throw new IllegalStateException("The compiler emitted no " + function + ".");
        }
        List<String> kept = new ArrayList<>();
        for (String line : lines.subList(start + 1, lines.size())) {
            if (line.strip().startsWith(".size")) {
                break;
            }
            // A line of RISC-V holds a whole sequence, with numbered labels.
            for (String part : line.split(";", -1)) {
                String instruction = part.replaceFirst("^\\s*\\d+:", "").strip().replaceAll("\\s+", " ");
                if (!instruction.startsWith(".")
                        && ORDERS_OR_ACCESSES.matcher(instruction).matches()) {
                    kept.add(instruction);
                }
            }
        }
        return kept;
    }
}
