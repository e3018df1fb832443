package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.scenarios.contract.Crowd;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Violation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How a bug showed. One bug shows in many ways, and this tells which belong together.
 *
 * @param features the optional functions that the scenario's failure may be due to
 */
record Symptom(String scenario, Defect defect, Set<Operation> features) {
    private static final Set<Operation> BASICS =
            Set.of(Operation.NEW, Operation.RETAIN, Operation.RELEASE, Operation.PAYLOAD, Operation.RELEASE_WEAK);

    private enum Family {
        /** Someone touched an object that another thread took for its own, to destroy or to mutate. */
        COUNT_TOO_LOW,
        COUNT_TOO_HIGH,
        /** An assertion or a wrong answer, which a wrong count may be behind. */
        CONSEQUENCE,
        /** A race on the code's own data, or a thread that is stuck. The lines say all. */
        LOCATED
    }

    static Symptom of(String scenario, Defect defect, Set<Operation> exercised) {
        Set<Operation> features = EnumSet.copyOf(exercised);
        features.removeAll(BASICS);
        return new Symptom(scenario, defect, features);
    }

    /**
     * Whether this needs no other bug than the one behind these symptoms, of which the first has the fewest features.
     */
    boolean isExplainedBy(List<Symptom> known) {
        if (known.stream().anyMatch(this::isAtSamePlace)) {
            return true;
        }
        Symptom first = known.getFirst();
        if (family() == Family.LOCATED || first.family() == Family.LOCATED || !features.containsAll(first.features)) {
            return false;
        }
        if (known.stream().anyMatch(other -> other.family() == family() && features.containsAll(other.features))) {
            return family() != Family.CONSEQUENCE || first.family() != Family.CONSEQUENCE;
        }
        // A lost update leaves a count too low or too high. But where a feature first brings the other, it is to blame.
        return features.isEmpty() || !first.features.isEmpty();
    }

    boolean isNearALimit() {
        return Crowd.ofScenario(scenario).isPresent();
    }

    private boolean isAtSamePlace(Symptom other) {
        if (defect instanceof Defect.DataRace(String location, var _, var _, List<SourceLine> places)
                && other.defect instanceof Defect.DataRace race) {
            return family() == Family.LOCATED
                    && other.family() == Family.LOCATED
                    && (location.equals(race.location()) || !Collections.disjoint(places, race.places()));
        }
        // Threads wait wherever they next lock, which is not where the unlock is missing.
        return (defect instanceof Defect.Deadlock && other.defect instanceof Defect.Deadlock)
                || (family() != Family.COUNT_TOO_LOW && defect.cause().equals(other.defect.cause()));
    }

    private Family family() {
        return switch (defect) {
            case Defect.DataRace race -> race.onClientData() ? Family.COUNT_TOO_LOW : Family.LOCATED;
            case Defect.Livelock _, Defect.Deadlock _, Defect.UseAfterReturn _, Defect.UninitialisedRead _ ->
                Family.LOCATED;
            case Defect.UseAfterFree _, Defect.DoubleFree _ -> Family.COUNT_TOO_LOW;
            case Defect.Leak _ -> Family.COUNT_TOO_HIGH;
            case Defect.Raised raised ->
                Violation.withId(raised.key()).map(Symptom::familyOf).orElse(Family.CONSEQUENCE);
            case Defect.ForbiddenOutcome _, Defect.InvalidFree _, Defect.InvalidAccess _, Defect.Fatal _ ->
                Family.CONSEQUENCE;
        };
    }

    private static Family familyOf(Violation violation) {
        return switch (violation) {
            case NEVER_DESTROYED -> Family.COUNT_TOO_HIGH;
            case NULL_REFERENCE, NOT_ZEROED, NEW_NOT_UNIQUE, TWO_WINNERS, OFFER_LOST -> Family.LOCATED;
            case UPGRADE_FAILED, TRY_RETAIN_FAILED, RETAINED_DEAD, WRONG_IN_SLOT, FALSELY_LAST, NOBODY_LAST ->
                Family.CONSEQUENCE;
            case WRONG_PAYLOAD,
                    DESTROYED_EARLY,
                    DESTROYED_TWICE,
                    IMMORTAL_DESTROYED,
                    DESTRUCTOR_MISSED_WRITE,
                    FALSELY_UNIQUE,
                    UNIQUE_MISSED_WRITE,
                    WRONG_LINK,
                    NOT_RESURRECTED -> Family.COUNT_TOO_LOW;
        };
    }
}
