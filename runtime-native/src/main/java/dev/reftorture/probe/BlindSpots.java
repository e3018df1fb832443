package dev.reftorture.probe;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import java.util.ArrayList;
import java.util.List;

/**
 * Whatever a thread did after a step that the probe cannot see would be guesswork, so the probe ends the execution
 * there, as a fatal error. This class tells those from real ones.
 */
public final class BlindSpots {
    public static final String PREFIX = "the probe cannot see ";

    private BlindSpots() {}

    /** Turns each such failure into a limit, which makes the verdict inconclusive unless a real failure is left. */
    public static Exploration asLimits(Exploration found) {
        List<Failure> failures = new ArrayList<>();
        List<Limit> limits = new ArrayList<>(found.limits());
        for (Failure failure : found.failures()) {
            if (failure.defect() instanceof Defect.Fatal(String message, List<SourceLine> places)
                    && message.startsWith(PREFIX)) {
                String place = places.isEmpty() ? "" : places.getFirst().place();
                String sentence = "The probe cannot see " + message.substring(PREFIX.length());
                limits.add(new Limit(Limit.Kind.UNSEEN, sentence + (place.isEmpty() ? "." : ", at " + place + ".")));
            } else {
                failures.add(failure);
            }
        }
        return new Exploration(found.executions(), found.outcomes(), failures, limits, found.sites());
    }
}
