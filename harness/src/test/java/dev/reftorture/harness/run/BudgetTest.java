package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {

    @ParameterizedTest
    @CsvSource({"10,500,0", "10,1500,4", "60,500,0", "60,3000,4", "10,1500,50", "60,3000,50"})
    void nightlyFillsItsBudgetToWithinATenth(int minutes, int millisToStartAFork, int percentOverrun) {
        Duration asked = Duration.ofMinutes(minutes);
        Budget budget = Budget.of(Profile.NIGHTLY, asked, null);
        List<PlannedCell> cells = new Selection(Profile.NIGHTLY, List.of(), List.of(), List.of("jcstress"))
                .cells(Catalogue.all(), List.of());
        List<Integer> sizes = new Batches(Catalogue.all(), budget, StressOptions.DEFAULT)
                .of(cells, false).stream()
                        .filter(batch -> batch.cells().getFirst().id().variant() == null)
                        .map(batch -> batch.cells().size())
                        .toList();
        Duration spent = Duration.ZERO;
        for (int index = 0; index < sizes.size(); index++) {
            int toCome = sizes.stream().skip(index).mapToInt(Integer::intValue).sum();
            Duration sampling = budget.stressTime(asked.minus(spent), sizes.size() - index, toCome)
                    .multipliedBy(sizes.get(index));
            spent = spent.plusMillis(millisToStartAFork)
                    .plus(sampling.multipliedBy(100L + percentOverrun).dividedBy(100));
        }
        assertThat(spent).isBetween(asked.minus(asked.dividedBy(10)), asked);
    }
}
