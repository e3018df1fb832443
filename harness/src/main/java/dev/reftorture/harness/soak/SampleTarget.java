package dev.reftorture.harness.soak;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.witness.Forms;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.soak.oracle.Sample;
import java.util.List;

/** One small program in one cell, as witnesses and replay know it. */
record SampleTarget(SoakCell cell, Sample sample, Provenance provenance, Program explored, Options options)
        implements Target {
    @Override
    public String scenario() {
        return cell.lane().scenario();
    }

    @Override
    public String label() {
        return cell.label();
    }

    @Override
    public Origin origin() {
        return provenance.origin(cell, sample);
    }

    @Override
    public Forms forms(Model model) {
        return Forms.of(() -> explored);
    }

    @Override
    public List<String> advice(Model failedUnder) {
        return provenance.listing(cell, sample);
    }
}
