package dev.reftorture.reports.view;

import dev.reftorture.reports.history.CellHistory;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.Sighting;
import dev.reftorture.reports.merge.Revision;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A row of signs, one for each night, from the oldest to tonight. */
public record Strip(List<Mark> marks) {
    /** A night's sign. The style is a class of {@code history.css}. */
    public record Mark(String style, String sign, String title) {}

    /** Of whole nights. */
    static Strip of(List<Night> nights) {
        return of(
                nights,
                night -> mark(status(night), night.digest().standing().level().id()));
    }

    static Strip of(List<Night> nights, CellHistory cell) {
        Map<String, Status> byFolder = new HashMap<>();
        for (Sighting sighting : cell.sightings()) {
            byFolder.put(sighting.night().folder(), sighting.status());
        }
        return of(nights, night -> {
            Status status = byFolder.get(night.folder());
            return status == null ? new Mark("absent", "·", "no result") : mark(status, Words.label(status));
        });
    }

    /** The status whose sign stands for a whole night. */
    public static Status status(Night night) {
        return switch (night.digest().standing().level()) {
            case PASSED -> Status.PASSED;
            case FAILED -> Status.DEFECT;
            case INCOMPLETE -> Status.UNFINISHED;
        };
    }

    private static Mark mark(Status status, String label) {
        return new Mark(status.id(), Words.sign(status), label);
    }

    private static Strip of(List<Night> nights, Function<Night, Mark> plain) {
        List<Mark> marks = new ArrayList<>();
        String commit = Revision.of(nights.getFirst().digest().runs()).commit();
        for (Night night : nights) {
            Revision revision = Revision.of(night.digest().runs());
            Mark mark = plain.apply(night);
            marks.add(new Mark(
                    mark.style() + (revision.commit().equals(commit) ? "" : " changed"),
                    mark.sign(),
                    NightWords.name(night) + NightWords.at(revision) + ": " + mark.title()));
            commit = revision.commit();
        }
        return new Strip(List.copyOf(marks));
    }
}
