package dev.reftorture.harness.runner.repeat;

import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.runner.Subject;
import java.nio.file.Path;

/** A program that the {@code native} engine can run. */
public interface RepeatedSubject extends Subject {
    /** It runs the program again and again, and reports each run as {@code repeat.c} describes. */
    Path executable();

    /** Of the runs that end with 0. */
    Grading grading();
}
