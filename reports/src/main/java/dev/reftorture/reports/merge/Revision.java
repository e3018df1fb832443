package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Run;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The code that was tested.
 *
 * @param commit empty where it is not known
 * @param exact whether the commit says all about that code
 */
public record Revision(String commit, boolean exact) {
    /** A run's commit is reftorture's, which stays the same when users change their own code. */
    private static final Pattern TESTS_USERS_CODE = Pattern.compile("(?i)^\\S+ (check|audit) | --class-path[ =]");

    static Revision of(Run run) {
        String commit = Objects.requireNonNullElse(run.commit(), "");
        return new Revision(
                commit,
                !commit.isEmpty()
                        && !commit.endsWith("-dirty")
                        && !TESTS_USERS_CODE.matcher(run.command()).find());
    }

    /** Of runs whose cells are mixed, so that it is exact only where all agree. */
    public static Revision of(List<RunStamp> runs) {
        List<Revision> all = runs.stream().map(RunStamp::revision).distinct().toList();
        return all.size() == 1
                ? all.getFirst()
                : new Revision(
                        all.stream()
                                .map(Revision::commit)
                                .filter(commit -> !commit.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(" or ")),
                        false);
    }

    public static Revision on(String architecture, List<RunStamp> runs) {
        return of(runs.stream()
                .filter(run -> run.architecture().equals(architecture))
                .toList());
    }

    public boolean isSameCodeAs(Revision other) {
        return exact && equals(other);
    }
}
