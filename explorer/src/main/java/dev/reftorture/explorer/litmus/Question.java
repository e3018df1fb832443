package dev.reftorture.explorer.litmus;

import java.util.List;

/**
 * What a test asks of its final states.
 *
 * @param shown the variables of a printed state: those of the condition and of {@code locations}
 * @param observed those, and the filter's
 */
record Question(
        Quantifier quantifier,
        Proposition condition,
        Proposition filter,
        List<Variable> shown,
        List<Variable> observed) {
    enum Quantifier {
        EXISTS("exists", "Allowed"),
        NOT_EXISTS("~exists", "Forbidden"),
        FORALL("forall", "Required");

        final String keyword;
        final String kind;

        Quantifier(String keyword, String kind) {
            this.keyword = keyword;
            this.kind = kind;
        }
    }
}
