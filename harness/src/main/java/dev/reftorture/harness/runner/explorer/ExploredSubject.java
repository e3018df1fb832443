package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Subject;
import java.util.List;
import java.util.Optional;

/** Code that the explorer can run. */
public interface ExploredSubject extends Subject {
    /** The scenario of a cell, or the several that it pools. */
    List<Target> targets(CellId cell);

    /** The model under which its orders are audited. */
    default Model languageModel() {
        return Model.RC11;
    }

    /** The bounds of each search, apart from its time. */
    default Options options() {
        return Options.DEFAULT;
    }

    /** Why the engine cannot run this code here, if that shows only once it is built. */
    default Optional<String> obstacleTo(Engine engine) {
        return Optional.empty();
    }

    /** The finding to report in place of a search's own, where the subject knows why it came about. */
    default Finding reconsidered(CellId cell, Finding finding) {
        return finding;
    }
}
