package dev.reftorture.reports.view;

import dev.reftorture.reports.history.CellHistory;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.Sighting;
import dev.reftorture.reports.merge.Revision;
import java.util.List;

/** How a report names a night, and what it says of a cell's nights. */
public final class NightWords {
    private NightWords() {}

    /** Its date, and its folder, which tells two nights of one day apart. */
    public static String name(Night night) {
        if (night.isTonight()) {
            return "tonight";
        }
        String date = date(night);
        return night.folder().contains(date) ? night.folder() : date + " (" + night.folder() + ")";
    }

    /** In UTC. An undated night has only its folder. */
    static String date(Night night) {
        return night.started()
                .map(time -> time.toString().replaceFirst("T.*", ""))
                .orElse(night.folder());
    }

    public static String commit(Revision revision) {
        return Words.name(revision.commit());
    }

    static String at(Revision revision) {
        return revision.commit().isEmpty() ? "" : " at commit " + commit(revision);
    }

    static String sentence(CellHistory history) {
        List<Sighting> streak = history.streak();
        return switch (history.trend()) {
            case NEW -> lastPass(history) + earlierFailures(history);
            case STILL_FAILING ->
                "It has failed since " + since(streak.getFirst()) + ", on " + streak.size() + " nights. "
                        + lastPass(history) + earlierFailures(history);
            case FLAKY -> flaky(history);
            case UNCHECKED -> "It failed on " + since(streak.getLast()) + ", and has had no verdict since.";
            case FIXED, FIXED_EARLIER -> fixed(history);
        };
    }

    private static String lastPass(CellHistory history) {
        Revision failing = history.streak().getFirst().revision();
        return history.passBefore()
                .map(pass -> "It last passed " + on(pass.night())
                        + (pass.revision().isSameCodeAs(failing) ? ", at the same commit" : at(pass.revision())) + ".")
                .orElse("No earlier night passed it.");
    }

    private static String earlierFailures(CellHistory history) {
        return failures(history) > history.streak().size() ? " " + tally(history) + "." : "";
    }

    private static String flaky(CellHistory history) {
        CellHistory.Flake flake = history.flake().orElseThrow();
        Night last = history.streak().getLast().night();
        return "It failed " + on(flake.failure().night()) + " and passed "
                + on(flake.pass().night()) + ", both"
                + at(flake.failure().revision()) + ". " + tally(history)
                + (last.isTonight() ? ", and fails tonight." : ", last " + on(last) + ".");
    }

    private static String fixed(CellHistory history) {
        Sighting failure = history.streak().getLast();
        Sighting pass = history.passAfter().orElseThrow();
        boolean changed = failure.revision().exact() && pass.revision().exact();
        return "It last failed on " + since(failure) + ", and passed " + on(pass.night()) + at(pass.revision()) + "."
                + (changed || !history.cell().isStress()
                        ? ""
                        : " The results do not show whether the code changed, so stress may only have missed it.");
    }

    private static String tally(CellHistory history) {
        return "In all it failed on " + failures(history) + " of "
                + Numbers.count(history.verdicts().size(), "night");
    }

    private static long failures(CellHistory history) {
        return history.verdicts().stream().filter(Sighting::failed).count();
    }

    private static String since(Sighting sighting) {
        return name(sighting.night()) + at(sighting.revision());
    }

    private static String on(Night night) {
        return night.isTonight() ? name(night) : "on " + name(night);
    }
}
