package dev.reftorture.scenarios.contract;

import static dev.reftorture.scenarios.contract.CountRole.BORROW_DOWNGRADE;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_KEEP;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_UPGRADE;
import static dev.reftorture.scenarios.contract.CountRole.DROP_WEAK;
import static dev.reftorture.scenarios.contract.CountRole.IS_UNIQUE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Many references to one object, which thread A makes in set-up.
 *
 * @param weak whether they are weak ones
 * @param ownedByA whether A has made the object too, which matters to code that tells threads apart
 * @param peak how many there have been
 * @param held how many are left when the actors start, with theirs
 */
public record Crowd(boolean weak, boolean ownedByA, int peak, int held, Set<Leeway> leeway) {
    /** The most that the actors and the main thread add. */
    public static final int MOST_ADDED = 8;

    private static final Pattern IN_AN_ID =
            Pattern.compile("(weak-)?crowd-(\\d{1,5})(?:-to-(\\d{1,5}))?/.*?(\\.from-a)?");

    /** Each scenario of a larger one takes a good part of a second. */
    private static final int LARGE = 2_000;

    private static final int RACES_OF_A_LARGE_ONE = 4;

    private static final List<List<Role>> OF_STRONG = List.of(
            List.of(LongRole.RETAIN_THRICE),
            List.of(BORROW_KEEP, BORROW_KEEP),
            List.of(RELEASE, BORROW_KEEP),
            List.of(RELEASE, RELEASE),
            List.of(BORROW_RETAIN, BORROW_RETAIN),
            List.of(RELEASE, IS_UNIQUE),
            List.of(LongRole.UPGRADE_THRICE),
            List.of(BORROW_KEEP, BORROW_UPGRADE),
            List.of(RELEASE, BORROW_UPGRADE));

    private static final List<List<Role>> OF_WEAK = List.of(
            List.of(LongRole.DOWNGRADE_THRICE),
            List.of(BORROW_DOWNGRADE, BORROW_DOWNGRADE),
            List.of(DROP_WEAK, BORROW_DOWNGRADE),
            List.of(DROP_WEAK, DROP_WEAK),
            List.of(DROP_WEAK, BORROW_RETAIN));

    /** With no leeway. Empty if the scenario has no crowd. */
    public static Optional<Crowd> ofScenario(String id) {
        Matcher parts = IN_AN_ID.matcher(id);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int peak = Integer.parseInt(parts.group(2));
        int held = parts.group(3) == null ? peak : Integer.parseInt(parts.group(3));
        return Optional.of(new Crowd(parts.group(1) != null, parts.group(4) != null, peak, held, Set.of()))
                .filter(_ -> held > 0 && held <= peak);
    }

    /** The fewest that there can be while the object lives. */
    public static int least(boolean weak) {
        return weak ? 0 : 1;
    }

    public Crowd with(Set<Leeway> allowed) {
        return new Crowd(weak, ownedByA, peak, held, allowed);
    }

    public Operation up() {
        return weak ? Operation.DOWNGRADE : Operation.RETAIN;
    }

    public Operation down() {
        return weak ? Operation.RELEASE_WEAK : Operation.RELEASE;
    }

    public List<ContractScenario> scenarios(Set<Operation> offered) {
        return (weak ? OF_WEAK : OF_STRONG)
                .stream()
                        .limit(peak > LARGE ? RACES_OF_A_LARGE_ONE : Long.MAX_VALUE)
                        .filter(roles -> handedOut(roles)
                                        + (roles.stream().anyMatch(role -> role.holds() == Role.Holds.BORROWED)
                                                ? least(weak)
                                                : 0)
                                <= held)
                        .map(roles ->
                                scenario(offered, weak || handedOut(roles) < held ? Start.HELD : Start.BARE, roles))
                        .filter(scenario -> offered.containsAll(scenario.needed()))
                        .toList();
    }

    /** One actor, and not set-up, makes references up to the peak, and releases them. */
    public ContractScenario upAndDown(Set<Operation> offered) {
        return scenario(offered, Start.HELD, List.of(LongRole.UP_AND_DOWN));
    }

    String state() {
        return (weak ? "weak-crowd-" : "crowd-") + peak + (held == peak ? "" : "-to-" + held);
    }

    String sentence() {
        return String.format(
                        Locale.ROOT,
                        "At the start the object has %,d %sreference%s",
                        held,
                        weak ? "weak " : "",
                        held == 1 ? "" : "s")
                + (held == peak ? "" : String.format(Locale.ROOT, ", and has had %,d", peak))
                + ". The main thread releases the rest in the end.";
    }

    private long handedOut(List<Role> roles) {
        return roles.stream()
                .filter(role -> role.holds() == (weak ? Role.Holds.WEAK : Role.Holds.STRONG))
                .count();
    }

    private ContractScenario scenario(Set<Operation> offered, Start start, List<Role> roles) {
        return new ScriptBuilder(offered, start, roles, ownedByA ? Origin.HANDED_OVER : Origin.ENDED, this)
                .scenario()
                .with(leeway);
    }
}
