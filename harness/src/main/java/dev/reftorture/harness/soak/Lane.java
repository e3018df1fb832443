package dev.reftorture.harness.soak;

import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.soak.generate.Generator;
import java.util.Arrays;
import java.util.List;

/** A subject and a way of running it. Each lane soaks its default variant, and hunts its broken ones. */
public enum Lane {
    JAVA(SubjectName.JAVA),
    EXPLORED_JAVA(SubjectName.JAVA),
    EXPLORED_C(SubjectName.C),
    C_JNA(SubjectName.C_JNA),
    C_FFM(SubjectName.C_FFM);

    /** The engine's name in results where programs run on real threads. */
    static final String ENGINE = "soak";

    private final SubjectName subject;

    Lane(SubjectName subject) {
        this.subject = subject;
    }

    /** No globs select every lane. */
    public static List<Lane> matching(List<String> subjectGlobs) {
        List<SubjectName> subjects = Names.matching(
                "subject",
                subjectGlobs,
                Arrays.stream(values()).map(Lane::subject).distinct().toList(),
                SubjectName::id);
        return Arrays.stream(values())
                .filter(lane -> subjects.contains(lane.subject))
                .toList();
    }

    SubjectName subject() {
        return subject;
    }

    boolean isExplored() {
        return this == EXPLORED_C || this == EXPLORED_JAVA;
    }

    String engine() {
        return isExplored() ? "rc11" : ENGINE;
    }

    String scenario() {
        return isExplored() ? SoakDescriptions.SMALL_PROGRAMS : SoakDescriptions.PROGRAMS;
    }

    Generator generator() {
        return isExplored() ? Generator.SMALL : Generator.FULL;
    }

    /** On hardware the heap is fixed and touched at the start, so that any growth of the process is native memory. */
    Fork fork() {
        return new Fork(
                isExplored()
                        ? List.of("-XX:+UseSerialGC", "-Xmx512m")
                        : List.of("-XX:+UseSerialGC", "-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"));
    }
}
