package dev.reftorture.probe.compile;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * clang's hook for a compare-exchange is the same for a weak one, and takes success from the value. So each weak one in
 * its intermediate code gets a call before it that says so, and one after it that gives the result.
 */
final class WeakExchanges {
    private static final Pattern WEAK = Pattern.compile(
            "(?m)^\\s*(%[\\w.]+) = cmpxchg weak (.*, (i\\d+|ptr) \\S+ (?:monotonic|acquire|release|acq_rel|seq_cst) .*)$");

    private WeakExchanges() {}

    static String marked(String code) {
        String marked = WEAK.matcher(code)
                .replaceAll(match -> Matcher.quoteReplacement("""
                  call void @%s()
                  %%weak.%3$d = cmpxchg %4$s
                  %%weak.result.%3$d = call i1 @%2$s()
                  %5$s = insertvalue { %6$s, i1 } %%weak.%3$d, i1 %%weak.result.%3$d, 1\
                """.formatted(
                                ProbedBinary.NEXT_IS_WEAK,
                                ProbedBinary.EXCHANGED,
                                match.start(),
                                match.group(2),
                                match.group(1),
                                match.group(3))));
        return marked
                + "\ndeclare void @%s() nounwind\ndeclare i1 @%s() nounwind\n"
                        .formatted(ProbedBinary.NEXT_IS_WEAK, ProbedBinary.EXCHANGED);
    }
}
