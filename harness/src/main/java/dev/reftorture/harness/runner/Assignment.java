package dev.reftorture.harness.runner;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.input.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What one child is asked to do.
 *
 * @param catches after how many samples earlier children caught the controls that back these cells
 * @param lostScenarios those in which an earlier child of this batch was lost
 */
public record Assignment(
        Runner runner,
        List<PlannedCell> cells,
        Allowance allowance,
        Map<CellId, Long> catches,
        Set<String> lostScenarios)
        implements Job<Message> {

    @Override
    public void run(Consumer<Message> parent) throws InterruptedException {
        try {
            Session session = new Session(this, parent);
            runner.subject().open(session);
            runner.run(session);
        } catch (UsageException | BadInputException badInput) {
            parent.accept(new Message.Refused(String.valueOf(badInput.getMessage())));
        }
    }

    @Override
    public boolean canStallItsJvm() {
        return cells.stream().anyMatch(cell -> cell.id().engine().isStress());
    }
}
