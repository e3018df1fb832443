package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.Selection;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {
    private Duration now = Duration.ofDays(3);

    @Test
    void noForkIsWaitedForPastTheEnd() {
        Budget budget = new Budget(Profile.QUICK, Duration.ofSeconds(10), () -> now.toNanos());
        now = now.plusSeconds(9);
        assertThat(budget.atMostLeft(Duration.ofMinutes(1))).isEqualTo(Duration.ofSeconds(1));
        assertThat(budget.isSpent()).isFalse();
        now = now.plusSeconds(1);
        assertThat(budget.isSpent()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"10,500,0", "10,1500,4", "60,500,0", "60,3000,4", "10,1500,50", "60,3000,50"})
    void nightlyFillsItsBudgetToWithinATenth(int minutes, int millisToStartAFork, int percentOverrun) {
        Duration asked = Duration.ofMinutes(minutes);
        Budget budget = new Budget(Profile.NIGHTLY, asked, () -> now.toNanos());
        List<Batch> batches = Batch.of(
                        new Selection(Profile.NIGHTLY, List.of(), List.of(), List.of("jcstress"))
                                .plan(Catalogue.all(), List.of()),
                        Profile.NIGHTLY)
                .stream()
                .filter(Batch::isElastic)
                .toList();
        for (int index = 0; index < batches.size(); index++) {
            Duration sampling = budget.stressTime(batches.subList(index, batches.size()))
                    .multipliedBy(batches.get(index).cells().size());
            now = now.plusMillis(millisToStartAFork)
                    .plus(sampling.multipliedBy(100L + percentOverrun).dividedBy(100));
        }
        assertThat(budget.spent()).isBetween(asked.minus(asked.dividedBy(10)), asked);
    }
}
