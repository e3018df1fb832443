package dev.reftorture.explorer.model;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;

/** x86-TSO: only a write and a later read can swap, and only with no full barrier between them. */
public final class TotalStoreOrder extends HardwareModel {
    @Override
    boolean preserves(Node earlier, Node later) {
        if (earlier.isFence || later.isFence) {
            return (earlier.isFence ? earlier : later).order == MemoryOrder.SEQ_CST;
        }
        return earlier.isRead || writes(later) || isLocked(earlier) || isLocked(later);
    }

    /** {@code lock cmpxchg} fails only on another value. */
    @Override
    public boolean failsSpuriously() {
        return false;
    }

    /** Every read-modify-write, a failed one too, and every seq_cst store. */
    private static boolean isLocked(Node access) {
        Form form = access.action.form;
        boolean updates = form.indivisible() && form != Form.MERGE && !access.action.quiet;
        return updates || (access.isWrite && access.order == MemoryOrder.SEQ_CST);
    }
}
