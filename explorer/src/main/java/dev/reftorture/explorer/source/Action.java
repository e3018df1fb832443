package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An operation with all that is known of it before it takes effect. */
public final class Action {
    static final Action HALT = of(new Operation.Halt(), SourceLine.NONE);

    public final Operation operation;
    public final Site site;
    public final Dependencies dependencies;

    /** The order after any replacement; for a compare-exchange, that of success. */
    public final MemoryOrder order;

    public final MemoryOrder failureOrder;
    public final Form form;

    /** Null for anything but an actor's access. Set-up and the final phase run alone, and need no locations. */
    public final @Nullable Location location;

    /** Relaxed bookkeeping, which must order nothing that the code under test would not order by itself. */
    public final boolean quiet;

    /** Whether it may fail of its own accord. */
    public final boolean mayFail;

    public final boolean isLast;

    /** Whether it is a write that no earlier release store of its thread stands behind. */
    final boolean endsReleaseSequence;

    private final @Nullable Word word;

    /** Of an access, and otherwise 0. It tells most actions apart at once. */
    final long address;

    /** Where an access lies, and what is special about it. */
    record Placement(
            @Nullable Word word,
            @Nullable Location location,
            boolean bookkeeping,
            boolean mayFail,
            boolean endsReleaseSequence) {
        static final Placement NONE = new Placement(null, null, false, false, false);
    }

    Action(Operation operation, Site site, Dependencies dependencies, @Nullable Setting replaced, Placement place) {
        this.operation = operation;
        this.site = site;
        this.dependencies = dependencies;
        order = replaced == null ? orderOf(operation) : replaced.order();

        form = operation instanceof Operation.Access access ? access.form() : Form.SINGLE;
        if (replaced == null) {
            failureOrder = operation instanceof Operation.Read read ? read.failure() : order.onFailure();
        } else {
            failureOrder = form.compares() ? replaced.onFailure() : order;
        }
        word = place.word();
        address = operation instanceof Operation.Access access ? access.address() : 0;
        location = place.location();
        quiet = place.bookkeeping() && order == MemoryOrder.RELAXED;
        mayFail = place.mayFail();
        endsReleaseSequence = place.endsReleaseSequence();
        isLast = operation instanceof Operation.Last;
    }

    public static Action of(Operation operation, Site site) {
        return new Action(operation, site, Dependencies.NONE, null, Placement.NONE);
    }

    static MemoryOrder orderOf(Operation operation) {
        return switch (operation) {
            case Operation.Access access -> access.order();
            case Operation.Fence fence -> fence.order();
            default -> MemoryOrder.PLAIN;
        };
    }

    public Operation.Access access() {
        return (Operation.Access) operation;
    }

    public Word word() {
        return Objects.requireNonNull(word);
    }

    public Location location() {
        return Objects.requireNonNull(location);
    }

    /** The part of its location's value that this access sees. */
    public long partOf(long value) {
        return location == null ? value : location.extract(value, access().address(), access().size());
    }

    /** Whether this read, given its location's value, goes on to write in the same step. */
    public boolean writesAfterReading(long value) {
        return form.compares() ? partOf(value) == ((Operation.Read) operation).expected() : form.indivisible();
    }

    /** Whether this read cannot take place while it would see this value. */
    public boolean waitsOn(long part) {
        return form == Form.LOCK ? part != 0 : form == Form.AWAIT && part == 0;
    }

    /** Whether what the thread does next depends on an answer. */
    public boolean needsAnswer() {
        return operation instanceof Operation.Read || operation instanceof Operation.Question || form == Form.EXCLUSIVE;
    }
}
