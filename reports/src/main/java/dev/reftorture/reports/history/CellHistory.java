package dev.reftorture.reports.history;

import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.merge.Revision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The nights of one cell that failed on at least one of them, and the trend that follows from those. */
public final class CellHistory {
    /** A failure that did not recur, and a pass of the same code. */
    public record Flake(Sighting failure, Sighting pass) {}

    private final CellKey cell;
    private final List<Sighting> sightings;
    private final List<Sighting> verdicts;

    /** The last unbroken series of failures, as the first and the last index into {@link #verdicts}. */
    private final int streakStart;

    private final int streakEnd;

    /** The sightings go from the oldest to the newest. */
    CellHistory(CellKey cell, List<Sighting> sightings) {
        this.cell = cell;
        this.sightings = List.copyOf(sightings);
        verdicts = sightings.stream().filter(Sighting::hasVerdict).toList();
        List<Boolean> failed = verdicts.stream().map(Sighting::failed).toList();
        streakEnd = failed.lastIndexOf(true);
        streakStart = failed.subList(0, streakEnd).lastIndexOf(false) + 1;
    }

    public Trend trend() {
        Sighting last = verdicts.getLast();
        if (last.failed() && !last.night().isTonight()) {
            return Trend.UNCHECKED;
        }
        if (flake().isPresent()) {
            return Trend.FLAKY;
        }
        if (last.failed()) {
            return streak().size() == 1 ? Trend.NEW : Trend.STILL_FAILING;
        }
        return passAfter().orElseThrow().night().isTonight() ? Trend.FIXED : Trend.FIXED_EARLIER;
    }

    /** The newest flake that explains the last failures. One on other code explains a single night's, and no more. */
    public Optional<Flake> flake() {
        Revision failing = verdicts.get(streakEnd).revision();
        return flakes().stream()
                .filter(flake ->
                        streakStart == streakEnd || flake.failure().revision().isSameCodeAs(failing))
                .findFirst();
    }

    public CellKey cell() {
        return cell;
    }

    /** Every night that has the cell, with a verdict or not. */
    public List<Sighting> sightings() {
        return sightings;
    }

    /** The nights on which it failed or passed. */
    public List<Sighting> verdicts() {
        return verdicts;
    }

    /** Its last failures, with no pass between them. */
    public List<Sighting> streak() {
        return verdicts.subList(streakStart, streakEnd + 1);
    }

    public Optional<Sighting> passBefore() {
        return passAt(streakStart - 1);
    }

    public Optional<Sighting> passAfter() {
        return passAt(streakEnd + 1);
    }

    /** The newest comes first. */
    private List<Flake> flakes() {
        List<Flake> flakes = new ArrayList<>();
        Map<Revision, Sighting> nextPass = new HashMap<>();
        for (int at = verdicts.size() - 1; at >= 0 && cell.isStress(); at--) {
            Sighting sighting = verdicts.get(at);
            if (!sighting.failed()) {
                nextPass.put(sighting.revision(), sighting);
                continue;
            }
            // A lone failure after a pass of the same code was chance too, even if a commit then came between.
            Optional<Sighting> before = passAt(at + 1).isPresent() ? passAt(at - 1) : Optional.empty();
            Optional.ofNullable(nextPass.get(sighting.revision()))
                    .or(() -> before)
                    .filter(pass -> pass.revision().isSameCodeAs(sighting.revision()))
                    .ifPresent(pass -> flakes.add(new Flake(sighting, pass)));
        }
        return flakes;
    }

    private Optional<Sighting> passAt(int index) {
        return index < 0 || index >= verdicts.size() || verdicts.get(index).failed()
                ? Optional.empty()
                : Optional.of(verdicts.get(index));
    }
}
