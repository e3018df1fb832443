package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.JvmRun;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A cell with its host, and its address on the page. */
public record Entry(Cell cell, Host host, String anchor) {
    /** Stands for the executions that end in a defect, and so have no outcome. */
    static final String A_DEFECT = "(a defect)";

    public Status status() {
        return cell.status();
    }

    public Platform platform() {
        return new Platform(cell.basis(), cell.basis() == Basis.MODELLED ? "" : host.architecture());
    }

    public boolean isControl() {
        return cell.expected() != Expectation.MUST_PASS;
    }

    public String variant() {
        return Objects.requireNonNullElse(cell.variant(), "");
    }

    /** The subject, with its variant if it has one. */
    public String code() {
        return Words.code(cell);
    }

    public String title() {
        return cell.scenario() + " · " + code() + " · " + cell.engine() + " · "
                + platform().label();
    }

    public String verdict() {
        return status() == Status.NOT_OBSERVED && cell.basis() == Basis.MODELLED
                ? "cannot show"
                : Words.label(status());
    }

    /** The cell's own reason, or else what its status means. */
    public String reason() {
        if (cell.isUnbacked()) {
            return (Objects.requireNonNullElse(cell.reason(), "")
                            + " No control backs this pass: nothing shows that the check can fail.")
                    .strip();
        }
        if (cell.reason() != null) {
            return cell.reason();
        }
        return switch (status()) {
            case PASSED -> "";
            case DEFECT, CAUGHT ->
                forbiddenOutcome()
                        .map(outcome -> "Forbidden outcome " + outcome.id() + ". " + outcome.explanation())
                        .orElse("The check failed.");
            case ESCAPED -> "This engine must catch this control, and passed it.";
            case INCONCLUSIVE ->
                cell.verdict() == Verdict.PASS
                        ? "Stress must catch this control, and has not."
                        : "The engine reached no verdict.";
            case UNFINISHED -> "The run ended before this cell.";
            case UNSUPPORTED -> "This host cannot run this cell.";
            case NOT_OBSERVED -> "The control is broken, but this check did not show it. That is no pass.";
        };
    }

    Optional<Outcome> forbiddenOutcome() {
        return cell.outcomes().stream()
                .filter(outcome -> outcome.grade() == Grade.FORBIDDEN && outcome.count() > 0)
                .findFirst();
    }

    /** The cell's own, and its failure if none of those is that. A search stops at a defect, so that is counted once. */
    public List<Outcome> outcomes() {
        if (cell.verdict() != Verdict.FAIL
                || cell.outcomes().isEmpty()
                || forbiddenOutcome().isPresent()) {
            return cell.outcomes();
        }
        return Stream.concat(cell.outcomes().stream(), Stream.of(new Outcome(A_DEFECT, 1, Grade.FORBIDDEN, reason())))
                .toList();
    }

    /** How much was covered, and how soon it failed; empty where nothing was counted. */
    public String extent() {
        String covered = cell.samples() == 0 ? "" : Numbers.count(cell.samples(), unit());
        if (cell.caughtAfter() == null) {
            return covered;
        }
        return "failed after " + Numbers.count(cell.caughtAfter(), unit())
                + (cell.samples() > cell.caughtAfter() ? " of " + Numbers.exact(cell.samples()) : "");
    }

    /** Names the JVM configurations that saw an outcome, unless all of the cell's did. */
    public String seenIn(Outcome outcome) {
        List<String> names = cell.jvms().stream()
                .filter(jvm ->
                        jvm.outcomes().stream().anyMatch(seen -> seen.id().equals(outcome.id())))
                .map(JvmRun::configuration)
                .toList();
        return names.size() == cell.jvms().size() || names.isEmpty() ? "" : ", only in " + Words.list(names.stream());
    }

    /** The samples or executions that a catch took, which are at most all of them. */
    public long effort() {
        return Objects.requireNonNullElse(cell.caughtAfter(), cell.samples());
    }

    /** For a caught control, how many samples or executions that took. */
    public String catchOrVerdict() {
        return status() == Status.CAUGHT && effort() > 0 ? Numbers.compact((double) effort()) : verdict();
    }

    private String unit() {
        return cell.basis() == Basis.MODELLED ? "execution" : "sample";
    }
}
