package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds the logs of all threads against each other, once a run has ended. */
record FinalCheck(ContractScenario scenario, List<Log> logs, RunObserver observer) {
    Optional<Violation> violation() {
        Optional<Violation> found = scenario.acted.contains(Operation.SET_ONCE) ? ofTheField() : Optional.empty();
        if (found.isEmpty() && scenario.acted.contains(Operation.RELEASE_LAST)) {
            found = ofTheLastRelease();
        }
        for (int object = 0; object < scenario.objects && found.isEmpty(); object++) {
            found = ofObject(object);
        }
        return found;
    }

    String sentenceFor(Violation violation) {
        return violation == Violation.NEVER_DESTROYED && scenario.allows(Leeway.NO_DESTRUCTOR)
                ? "The payload's block was never freed, although every reference was released."
                : violation.sentence();
    }

    boolean wasDestroyed(int object) {
        return scenario.allows(Leeway.NO_DESTRUCTOR)
                ? all(Log.Located.class).stream()
                        .filter(place -> place.object() == object)
                        .allMatch(place -> observer.isFreed(place.address()))
                : !destructionsOf(object).isEmpty();
    }

    private Optional<Violation> ofTheField() {
        List<Long> found =
                all(Log.Found.class).stream().map(Log.Found::value).distinct().toList();
        boolean wasOffered = scenario.actors.stream()
                .flatMap(List::stream)
                .anyMatch(step -> step instanceof Step.Offer offer && found.contains(offer.value()));
        return Optional.of(Violation.TWO_WINNERS).filter(_ -> found.size() > 1 || !wasOffered);
    }

    private Optional<Violation> ofTheLastRelease() {
        int last = all(Log.WasLast.class).size();
        boolean everyoneAsked = scenario.start == Start.BARE && !scenario.acted.contains(Operation.RELEASE);
        return last > 1
                ? Optional.of(Violation.FALSELY_LAST)
                : Optional.of(Violation.NOBODY_LAST).filter(_ -> last == 0 && everyoneAsked);
    }

    private Optional<Violation> ofObject(int object) {
        int mutations = 0;
        for (int thread = 0; thread < logs.size(); thread++) {
            for (Log.Mutated mutation : logs.get(thread).all(Log.Mutated.class)) {
                if (mutation.object() == object && !seesEveryUse(mutation, thread)) {
                    return Optional.of(Violation.UNIQUE_MISSED_WRITE);
                }
            }
            mutations += logs.get(thread).mutationsOf(object);
        }
        if (!wasDestroyed(object)) {
            boolean mayLive = scenario.isImmortal(object)
                    || scenario.allows(Leeway.SATURATES)
                    || all(Log.Renamed.class).contains(new Log.Renamed(object));
            return Optional.of(Violation.NEVER_DESTROYED).filter(_ -> !mayLive);
        } else if (scenario.allows(Leeway.NO_DESTRUCTOR)) {
            // The explorer has held the free against every access.
            return Optional.of(Violation.IMMORTAL_DESTROYED).filter(_ -> scenario.isImmortal(object));
        }
        List<Log.Destroyed> destructions = destructionsOf(object);
        if (destructions.size() > 1) {
            return Optional.of(Violation.DESTROYED_TWICE);
        }
        List<Long> words = destructions.getFirst().words();
        for (int word = 0; word < words.size(); word++) {
            long written = (long) Log.MUTATION * mutations + logs.get(word).usesOf(object);
            if (words.get(word) != scenario.initialWord(object) + written) {
                return Optional.of(Violation.DESTRUCTOR_MISSED_WRITE);
            }
        }
        return Optional.empty();
    }

    private List<Log.Destroyed> destructionsOf(int object) {
        List<Log.Destroyed> destructions = all(Log.Destroyed.class);
        destructions.removeIf(destruction -> destruction.object() != object);
        return destructions;
    }

    /** No other actor had a reference any more, so none used the object afterwards. */
    private boolean seesEveryUse(Log.Mutated mutation, int mutator) {
        for (int word = 0; word < mutation.words().size(); word++) {
            if (word != mutator
                    && mutation.words().get(word) % Log.MUTATION
                            != logs.get(word).usesOf(mutation.object())) {
                return false;
            }
        }
        return true;
    }

    private <T extends Log.Entry> List<T> all(Class<T> kind) {
        List<T> found = new ArrayList<>();
        logs.forEach(log -> found.addAll(log.all(kind)));
        return found;
    }
}
