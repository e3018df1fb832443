package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.runtime.Control;
import dev.reftorture.soak.perceus.Rule;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SoakBoardTest {
    private static final Host HOST = ThisHost.describe();
    private static final SoakCell SOUND = new SoakCell(Lane.C_FFM, null, null);
    private static final SoakCell BROKEN = new SoakCell(Lane.C_FFM, Control.UNIQUE_AT_TWO, null);

    private final SoakBoard board = new SoakBoard(List.of(BROKEN, SOUND), HOST);

    @Test
    void aPassCountsOnceItsControlIsCaughtAndEveryRuleHasFired() {
        finish(SOUND, Verdict.PASS, 100, 1);
        assertThat(statuses()).containsExactly(Status.UNFINISHED, Status.INCONCLUSIVE, Status.INCONCLUSIVE);
        finish(BROKEN, Verdict.FAIL, 10, 1);
        assertThat(statuses()).containsExactly(Status.CAUGHT, Status.PASSED, Status.PASSED);
    }

    @Test
    void aSoakThatIsShorterThanTheHuntForItsControlIsInconclusive() {
        finish(BROKEN, Verdict.FAIL, 200, 1);
        finish(SOUND, Verdict.PASS, 100, 1);
        assertThat(statuses()).containsExactly(Status.CAUGHT, Status.INCONCLUSIVE, Status.INCONCLUSIVE);
    }

    @Test
    void aRuleThatNeverFiredIsNoPass() {
        finish(BROKEN, Verdict.FAIL, 10, 1);
        finish(SOUND, Verdict.PASS, 100, 0);
        assertThat(statuses()).containsExactly(Status.CAUGHT, Status.PASSED, Status.INCONCLUSIVE);
    }

    @Test
    void aLostForkIsInconclusiveButKeepsAFailureThatItHadReported() {
        finish(BROKEN, Verdict.FAIL, 10, 1);
        List.of(BROKEN, SOUND).forEach(cell -> board.recordLoss(cell, new Ending.Crashed(139, List.of())));
        assertThat(statuses()).containsExactly(Status.CAUGHT, Status.INCONCLUSIVE, Status.INCONCLUSIVE);
    }

    private void finish(SoakCell cell, Verdict verdict, long samples, long firingsOfEachRule) {
        Map<Rule, Long> firings =
                Arrays.stream(Rule.values()).collect(Collectors.toMap(rule -> rule, _ -> firingsOfEachRule));
        Cell result = cell.on(HOST)
                .verdict(verdict)
                .samples(samples)
                .caughtAfter(verdict == Verdict.FAIL ? samples : null)
                .build();
        board.record(new Hunt.Update(new Progress(cell, samples, Duration.ZERO, firings, 0), result, true));
    }

    private List<Status> statuses() {
        return board.judged().stream().map(Cell::status).toList();
    }
}
