package dev.reftorture.reports.view;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that a page uses, and that its reader may not know. */
public final class Glossary {
    /** A word, and what follows it in the sentence that explains it. */
    public record Term(String word, String meaning) {}

    public static final List<Term> BASICS = List.of(
            new Term("scenario", "is a few threads and a claim about them."),
            new Term("cell", "is one scenario, run on one piece of code by one engine."),
            new Term("control", "is code that is broken on purpose, so that its failure shows that the check works."));

    public static final List<Term> EDGES = List.of(
            new Term("po", "is program order, from one step of a thread to its next."),
            new Term("rf", "is reads-from, from a write to the read that saw it."),
            new Term("sw", "is synchronises-with, from a release to the acquire that it orders."));

    private static final List<Term> ENGINES = List.of(
            new Term("jcstress", "runs real threads many times."),
            new Term("lincheck-stress", "runs random calls on real threads."),
            new Term("lincheck-model", "tries interleavings of random calls."),
            new Term("native", "runs the program on real threads."),
            new Term("soak", "runs generated programs on real threads."),
            new Term("sc", "is sequential consistency: threads interleave, and nothing is reordered."),
            new Term("tso", "is the memory model of x86."),
            new Term("armv8", "is the model of 64-bit Arm."),
            new Term("rc11", "is the model of C11, C++ and Rust, and finds data races."),
            new Term("jmm", "is the model of Java."));

    private static final List<Term> SUBJECTS = List.of(
            new Term("c", "is the built-in C runtime."),
            new Term("c-jna", "is the C runtime, called from Java through JNA."),
            new Term("c-ffm", "is the C runtime, called through Java's foreign function API."),
            new Term("java", "is the runtime's twin, written in Java."),
            new Term("mixed", "has the C runtime and its twin work on one object."));

    private Glossary() {}

    /** Of the engines and the built-in subjects that these cells have. */
    public static List<Term> of(List<Entry> entries) {
        Set<String> engines =
                entries.stream().map(entry -> entry.cell().engine()).collect(Collectors.toSet());
        Set<String> subjects =
                entries.stream().map(entry -> entry.cell().subject()).collect(Collectors.toSet());
        return Stream.concat(
                        SUBJECTS.stream().filter(term -> subjects.contains(term.word)),
                        ENGINES.stream().filter(term -> engines.contains(term.word)))
                .toList();
    }
}
