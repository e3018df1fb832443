package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The published axioms, and those for Java's plain accesses, checked on one whole candidate execution. */
final class Axioms {
    private final List<Effect> events;
    private final Rel po;
    private final Rel loc;
    private final Rel ext;
    private final Rel rmw;
    private final Rel reads;
    private final Rel writes;
    private final Rel fences;
    private final Map<Model, Rel> preserved = new HashMap<>();
    private Rel rf;
    private Rel co;
    private Rel fr;

    Axioms(List<Effect> events) {
        this.events = events;
        ext = pairs((a, b) -> a.thread() != b.thread());
        po = Rel.of(events.size(), (a, b) -> a < b && events.get(a).thread() >= 0)
                .minus(ext);
        loc = pairs((a, b) -> !a.isFence() && !b.isFence() && a.location() == b.location());
        rmw = po.and(pairs((a, b) -> a.index() == b.index()));
        reads = set(Effect::isRead);
        writes = set(Effect::isWrite);
        fences = set(Effect::isFence);
    }

    /** {@code sources} has each read's write, and {@code ranks} each write's place in coherence order. */
    boolean allow(Model model, int[] sources, int[] ranks) {
        rf = Rel.of(events.size(), (a, b) -> sources[b] == a).then(reads);
        co = writes.then(Rel.of(events.size(), (a, b) -> ranks[a] < ranks[b]).and(loc))
                .then(writes);
        fr = rf.inverse().then(co);
        Rel com = rf.or(co).or(fr);
        boolean coherent = model == Model.JMM || po.and(loc).or(com).isAcyclic();
        if (!coherent || !rmw.and(fr.then(co)).isEmpty()) {
            return false;
        }
        return switch (model) {
            case SC -> po.or(com).isAcyclic();
            case TSO ->
                preserved
                        .computeIfAbsent(model, _ -> tsoOrder())
                        .or(rf.and(ext))
                        .or(co)
                        .or(fr)
                        .isAcyclic();
            case ARMV8 ->
                preserved
                        .computeIfAbsent(model, _ -> armOrder())
                        .or(com.and(ext))
                        .isAcyclic();
            case RC11 -> {
                Rel hb = hb(model);
                yield hb.then(com.plus().optional()).isIrreflexive()
                        && psc(hb, com.plus()).isAcyclic()
                        && po.or(rf).isAcyclic();
            }
            case JMM -> {
                Rel hb = hb(model);
                Rel coherentPairs = hb.minus(preserved.computeIfAbsent(model, _ -> incoherentReads()));
                yield po.or(rf).isAcyclic()
                        && coherentPairs.then(com.plus().optional()).isIrreflexive()
                        && psc(hb, com.plus()).isAcyclic();
            }
        };
    }

    /** The pairs of reads of which the later may see the older write. A pair with a write in it is coherent. */
    private Rel incoherentReads() {
        Rel eitherPlain = pairs((a, b) -> a.order() == MemoryOrder.UNORDERED || b.order() == MemoryOrder.UNORDERED);
        Rel acquires = set(e -> e.order().acquires());

        return reads.then(eitherPlain)
                .then(reads)
                .minus(acquires.then(po))
                .minus(po.then(acquires.and(fences)).then(po));
    }

    /** For the candidate that was last allowed. */
    boolean race() {
        Rel conflicts = pairs((a, b) -> a.thread() >= 0
                && b.thread() >= 0
                && (a.isWrite() || b.isWrite())
                && (a.order() == MemoryOrder.PLAIN || b.order() == MemoryOrder.PLAIN));
        Rel hb = hb(Model.RC11);
        return !conflicts.and(loc).and(ext).minus(hb).minus(hb.inverse()).isEmpty();
    }

    /** A plain access of Java's counts as atomic, so fences order it. But it continues no release sequence. */
    private Rel hb(Model model) {
        Rel atomic = set(e -> e.order() != MemoryOrder.PLAIN);
        Rel continues = set(e -> model != Model.JMM || e.order() != MemoryOrder.UNORDERED);
        Rel rs = writes.then(po.and(loc).then(continues).optional())
                .then(writes.and(atomic))
                .then(rf.then(rmw).star());
        Rel sw = set(e -> e.order().releases() && !e.isRead())
                .then(fences.then(po).optional())
                .then(rs)
                .then(rf)
                .then(atomic)
                .then(po.then(fences).optional())
                .then(set(e -> e.order().acquires() && !e.isWrite()));
        return po.or(sw).plus();
    }

    private Rel psc(Rel hb, Rel eco) {
        Rel sc = set(e -> e.order() == MemoryOrder.SEQ_CST);
        Rel scFences = sc.and(fences);
        Rel scb = po.or(po.minus(loc).then(hb).then(po.minus(loc)))
                .or(hb.and(loc))
                .or(co)
                .or(fr);
        Rel base = sc.or(scFences.then(hb.optional()))
                .then(scb)
                .then(sc.or(hb.optional().then(scFences)));
        return base.or(scFences.then(hb.or(hb.then(eco).then(hb))).then(scFences));
    }

    private Rel tsoOrder() {
        Rel memory = reads.or(writes);
        Rel barrier = set(e -> e.isUpdate() || (e.order() == MemoryOrder.SEQ_CST && !e.isRead()));
        Rel kept = memory.then(po).then(memory).minus(writes.then(po).then(reads));
        return kept.or(po.then(barrier)).or(barrier.then(po)).minus(pairs((a, b) -> isWeakFence(a) || isWeakFence(b)));
    }

    private static boolean isWeakFence(Effect effect) {
        return effect.isFence() && effect.order() != MemoryOrder.SEQ_CST;
    }

    private Rel armOrder() {
        Rel memory = reads.or(writes);
        Rel poLoc = po.and(loc);
        Rel lrs = writes.then(poLoc.minus(poLoc.then(writes).then(poLoc))).then(reads);
        Rel stores = direct((a, b) -> b.isWrite() && b.instruction().data() == a.index());
        Rel computes = rmw.then(set(e -> e.instruction().kind() == Instruction.Kind.XOR));
        Rel throughMemory = stores.or(computes).then(lrs).star();
        Rel addr = throughMemory.then(direct((a, b) -> b.instruction().address() == a.index()));
        Rel data = throughMemory.then(stores);
        Rel ctrl = throughMemory.then(direct((a, b) -> b.branches().contains(a.index())));
        Rel dob = addr.or(data)
                .or(ctrl.then(writes))
                .or(addr.then(po).then(writes))
                .or(addr.or(data).then(lrs));

        Rel acquire = set(e -> e.isRead()
                && (e.instruction().order().acquires()
                        || e.instruction().failure().acquires()));
        Rel release = set(e -> e.isWrite() && e.order().releases());
        Rel aob = rmw.or(rmw.then(lrs).then(acquire));
        Rel amo = rmw.then(set(e -> e.instruction().kind() != Instruction.Kind.EXCLUSIVE_PAIR));
        Rel both = acquire.then(amo).then(release);
        Rel bob = po.then(set(e -> e.isFence() && e.order().releases()))
                .then(po)
                .or(reads.then(po).then(fences).then(po))
                .or(both.inverse().then(both).then(po))
                .or(release.then(po).then(acquire))
                .or(acquire.then(po))
                .or(po.then(release));
        return memory.then(poLoc.then(writes).or(dob).or(aob).or(bob)).then(memory);
    }

    private Rel direct(BiPredicate<Effect, Effect> depends) {
        return reads.then(po.and(pairs(depends)));
    }

    private Rel pairs(BiPredicate<Effect, Effect> related) {
        return Rel.of(events.size(), (a, b) -> related.test(events.get(a), events.get(b)));
    }

    private Rel set(Predicate<Effect> member) {
        return Rel.of(events.size(), (a, b) -> a.equals(b) && member.test(events.get(a)));
    }
}
