package dev.reftorture.harness.soak;

import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.text.Names;
import dev.reftorture.soak.generate.Generator;
import java.util.Arrays;
import java.util.List;

/** A subject and the engine that runs the programs on it. */
enum SoakTarget implements SoakSubject {
    JAVA(SubjectName.JAVA, Engine.SOAK),
    EXPLORED_JAVA(SubjectName.JAVA, Engine.RC11),
    EXPLORED_C(SubjectName.C, Engine.RC11),
    C_JNA(SubjectName.C_JNA, Engine.SOAK),
    C_FFM(SubjectName.C_FFM, Engine.SOAK);

    static final String PROGRAMS = "soak/programs";
    static final String SMALL_PROGRAMS = "soak/small-programs";

    /** Its outcomes are how often each rule of the pass fired in {@link #PROGRAMS}. */
    static final String RULES = "soak/pass-rules";

    private final SubjectName subject;
    private final Engine engine;

    SoakTarget(SubjectName subject, Engine engine) {
        this.subject = subject;
        this.engine = engine;
    }

    /** No globs select every target. */
    static List<SoakTarget> matching(List<String> subjectGlobs) {
        List<SubjectName> known =
                Arrays.stream(values()).map(SoakTarget::subject).distinct().toList();
        List<SubjectName> subjects = Names.matching("subject", subjectGlobs, known, SubjectName::id);
        return Arrays.stream(values())
                .filter(target -> subjects.contains(target.subject))
                .toList();
    }

    SubjectName subject() {
        return subject;
    }

    Engine engine() {
        return engine;
    }

    boolean isExplored() {
        return engine.isExplorer();
    }

    Generator generator() {
        return isExplored() ? Generator.SMALL : Generator.FULL;
    }

    Fork fork() {
        return new Fork(engine.jvmFlags(List.of()));
    }

    @Override
    public Checker checker(SoakCell cell) {
        return isExplored() ? new ExploringChecker(cell) : new ThreadsChecker(cell);
    }
}
