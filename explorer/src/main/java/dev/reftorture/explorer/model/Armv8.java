package dev.reftorture.explorer.model;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.source.Dependencies;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import org.jspecify.annotations.Nullable;

/**
 * Arm's multi-copy-atomic model: the locally-ordered-before relation of {@code aarch64.cat}. An acquiring load is {@code
 * LDAR}, a releasing store {@code STLR}, a read-modify-write an LSE instruction, an acquire fence {@code DMB ISHLD} and
 * any stronger fence {@code DMB ISH}.
 */
public final class Armv8 extends HardwareModel {
    private final boolean dependenciesStated;
    private final boolean ldapr;

    /**
     * Where the program does not state its dependencies, it is taken to branch on every value that it reads.
     *
     * @param ldapr whether an acquire load that is not seq_cst is {@code LDAPR}
     */
    public Armv8(boolean dependenciesStated, boolean ldapr) {
        this.dependenciesStated = dependenciesStated;
        this.ldapr = ldapr;
    }

    @Override
    boolean preserves(Node earlier, Node later) {
        if (earlier.isFence) {
            return isBarrier(earlier) && (!earlier.has(Processor.Trait.STORES_ONLY) || writes(later));
        }
        if (later.isFence) {
            return isBarrier(later) && barrierWaitsFor(later, earlier);
        }
        return (later.isWrite && sameLocation(earlier, later))
                || dependencyOrdered(earlier, later)
                || atomicOrdered(earlier, later)
                || acquireReleaseOrdered(earlier, later);
    }

    private boolean barrierWaitsFor(Node fence, Node access) {
        if (fence.has(Processor.Trait.INSTRUCTION_BARRIER)) {
            return access.isRead && (controls(access, fence) || in(fence.action.dependencies.earlierAddress(), access));
        }
        if (fence.has(Processor.Trait.STORES_ONLY)) {
            return access.isWrite;
        }
        return fence.order != MemoryOrder.ACQUIRE || (access.isRead && !access.has(Processor.Trait.NO_RETURN));
    }

    private boolean dependencyOrdered(Node read, Node later) {
        if (!read.isRead) {
            return false;
        }
        Dependencies on = later.action.dependencies;
        if (in(on.address(), read)) {
            return true;
        }
        if (writes(later)) {
            return in(on.data(), read)
                    || in(on.compared(), read)
                    || in(on.earlierAddress(), read)
                    || controls(read, later);
        }
        Node forwarded = dependenciesStated ? latestOwnWrite(later) : null;
        return forwarded != null
                && (in(forwarded.action.dependencies.address(), read)
                        || in(forwarded.action.dependencies.data(), read));
    }

    /** The read of a read-modify-write comes before an acquiring read that follows its write. */
    private static boolean atomicOrdered(Node read, Node later) {
        Node write = read.isRead && acquires(later) && sameLocation(read, later) ? latestOwnWrite(later) : null;
        return write != null && write.pairedRead != null && write.pairedRead.index == read.index;
    }

    private boolean acquireReleaseOrdered(Node earlier, Node later) {
        boolean acquireAndRelease = releases(earlier)
                && earlier.action.form.indivisible()
                && earlier.pairedRead != null
                && acquires(earlier.pairedRead);
        return acquires(earlier)
                || releases(later)
                || acquireAndRelease
                || (releases(earlier) && acquires(later) && !isLdapr(later));
    }

    private boolean isLdapr(Node read) {
        return read.has(Processor.Trait.ACQUIRE_PC)
                || (ldapr && read.order == MemoryOrder.ACQUIRE && read.action.form == Form.SINGLE);
    }

    @Override
    public boolean buffersLoads() {
        return dependenciesStated;
    }

    @Override
    public boolean overtakes(Node write, Node read) {
        return !sameLocation(read, write) && !orderedBefore(write).get(read.index);
    }

    private boolean controls(Node read, Node later) {
        return !dependenciesStated || in(later.action.dependencies.control(), read);
    }

    /** One instruction serves success and failure of a compare-exchange, so it acquires if either does. */
    private static boolean acquires(Node node) {
        return node.isRead
                && node.bytes != 0
                && (node.action.order.acquires() || node.action.failureOrder.acquires())
                && !node.has(Processor.Trait.NO_RETURN);
    }

    private static boolean releases(Node node) {
        return node.isWrite && node.order.releases();
    }

    private static boolean isBarrier(Node fence) {
        return fence.order.acquires() || fence.order.releases() || fence.has(Processor.Trait.INSTRUCTION_BARRIER);
    }

    private static @Nullable Node latestOwnWrite(Node read) {
        Node node = read.previous;
        while (node != null && !(node.isWrite && sameLocation(node, read))) {
            node = node.previous;
        }
        return node;
    }

    private static boolean sameLocation(Node one, Node other) {
        return one.action.location().id() == other.action.location().id();
    }

    private static boolean in(Reads reads, Node read) {
        return reads.bits().testBit(read.index);
    }
}
