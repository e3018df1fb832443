package dev.reftorture.harness.check;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Violation;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** How a bug showed in a scenario that calls these functions. One bug shows in many ways, and this tells which. */
record Symptom(Defect defect, Set<Operation> exercised) {
    private enum Family {
        /** Someone touched an object that another thread took for its own, to destroy or to mutate. */
        COUNT_TOO_LOW,
        COUNT_TOO_HIGH,
        /** The place says more than the scenario does. */
        LOCATED
    }

    /** Whether this needs no other bug than the one behind these symptoms, of which the first is the simplest. */
    boolean isExplainedBy(List<Symptom> known) {
        Symptom simplest = known.getFirst();
        boolean nested = exercised.containsAll(simplest.exercised) || simplest.exercised.containsAll(exercised);
        if (family() != Family.LOCATED && simplest.family() != Family.LOCATED) {
            // A lost update leaves a count too low or too high, depending on which was lost.
            return family() == simplest.family() ? nested : exercised.equals(simplest.exercised);
        }
        if (family() != simplest.family()) {
            // A wrong count also trips the code's own assertions.
            return nested && (defect instanceof Defect.Fatal || simplest.defect instanceof Defect.Fatal);
        }
        return known.stream().anyMatch(other -> defect.cause().equals(other.defect.cause()) || sharesRace(other));
    }

    private boolean sharesRace(Symptom other) {
        return defect instanceof Defect.DataRace(String location, List<SourceLine> places)
                && other.defect instanceof Defect.DataRace race
                && family() == other.family()
                && (location.equals(race.location()) || !Collections.disjoint(places, race.places()));
    }

    private Family family() {
        return switch (defect) {
            case Defect.DataRace race -> race.location().contains("payload[") ? Family.COUNT_TOO_LOW : Family.LOCATED;
            case Defect.UseAfterFree _, Defect.DoubleFree _ -> Family.COUNT_TOO_LOW;
            case Defect.Leak _ -> Family.COUNT_TOO_HIGH;
            case Defect.Raised raised ->
                Violation.withId(raised.key()).map(Symptom::familyOf).orElse(Family.LOCATED);
            default -> Family.LOCATED;
        };
    }

    private static Family familyOf(Violation violation) {
        return switch (violation) {
            case NEVER_DESTROYED -> Family.COUNT_TOO_HIGH;
            case NULL_REFERENCE, NOT_ZEROED, NEW_NOT_UNIQUE, UPGRADE_FAILED -> Family.LOCATED;
            default -> Family.COUNT_TOO_LOW;
        };
    }
}
