package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import java.util.List;
import java.util.Optional;

/** Writes one function's statements, and the control flow around them. */
final class Body {
    private static final int DEEPEST_NESTING = 2;

    private final Dice dice;
    private final Draft draft;
    private final Functions functions;
    private final Values values;
    private final Calls calls;
    private final Type result;
    private final boolean unwinds;
    private int nesting;

    Body(Dice dice, Draft draft, Functions functions, Type result, boolean unwinds) {
        this.dice = dice;
        this.draft = draft;
        this.functions = functions;
        this.values = new Values(dice, draft, functions);
        this.calls = new Calls(dice, draft, values, functions);
        this.result = result;
        this.unwinds = unwinds;
    }

    Values values() {
        return values;
    }

    Calls calls() {
        return calls;
    }

    void statements(int count) {
        for (int left = count; left > 0 && functions.spendStatement(); left--) {
            switch (dice.below(nesting < DEEPEST_NESTING ? 25 : 18)) {
                case 0, 1, 2 -> values.construct();
                case 3, 4, 5 -> values.project();
                case 6, 7, 8 -> values.changeList();
                case 9, 10, 11, 12 -> values.read();
                case 13 -> alias(values.any());
                case 14, 15 -> calls.call();
                case 16 -> calls.closure();
                case 17 -> calls.apply();
                case 18, 19 -> choice();
                case 20 -> eitherCondition();
                case 21 -> match();
                case 22 -> loop(dice.between(1, 3));
                case 23 -> invoke();
                default -> earlyExit();
            }
        }
    }

    /** The least that a thread can do with a value that it shares: read it, or change it if it is a list. */
    void touch() {
        Optional<Variable> list = values.existing(variable -> variable.type() instanceof Type.ListOf);
        if (list.isPresent() && dice.percent(60)) {
            values.changeList();
        } else if (dice.percent(60)) {
            values.read();
        } else {
            values.construct();
        }
    }

    void leave() {
        draft.close(
                result.equals(Type.Tuple.UNIT)
                        ? Exit.returning()
                        : Exit.returning(values.ofType(result).name()));
    }

    void earlyExit() {
        String out = draft.newLabel();
        String on = draft.newLabel();
        List<Variable> before = draft.close(Exit.branch(values.condition().name(), Edge.to(out), Edge.to(on)));
        arm(out, before);
        if (unwinds) {
            draft.close(Exit.raise());
        } else {
            leave();
        }
        draft.open(on, before, List.of());
    }

    /** The test is at the end, so the back edge is a critical one and carries the loop's variables. */
    void loop(int rounds) {
        List<Variable> carried = Lists.plus(carried(), draft.constant(0));
        String head = draft.newLabel();
        String after = draft.newLabel();
        List<Variable> before = draft.close(Exit.jump(new Edge(head, Variable.names(carried))));
        List<Variable> current = draft.open(head, before, Variable.types(carried));
        nested(dice.between(1, 4));
        Variable round = draft.emit(Type.Simple.INT, Op.Plain.ADD, current.getLast(), draft.constant(1));
        List<Variable> next = Lists.map(current.subList(0, current.size() - 1), each -> values.ofType(each.type()));
        Variable again = draft.emit(Type.Simple.INT, Op.Plain.LESS, round, draft.constant(rounds));
        Edge back = new Edge(head, Variable.names(Lists.plus(next, round)));
        draft.open(after, draft.close(Exit.branch(again.name(), back, Edge.to(after))), List.of());
    }

    private void alias(Variable value) {
        draft.emit(value.type(), Op.Plain.LET, value);
    }

    /** Either side may have no block of its own, and go straight to the merge. */
    private void choice() {
        Merge merge = new Merge();
        List<Edge> sides = dice.several(2, 2, () -> dice.percent(35) ? merge.edge() : Edge.to(draft.newLabel()));
        List<Variable> before = draft.close(Exit.branch(values.condition().name(), sides.getFirst(), sides.getLast()));
        for (Edge side : sides) {
            if (!side.target().equals(merge.label)) {
                arm(side.target(), before);
                merge.jump();
            }
        }
        merge.open(before);
    }

    /** {@code if (a || b)}: two edges into one block, which often strand the same values. */
    private void eitherCondition() {
        Merge merge = new Merge();
        String taken = draft.newLabel();
        String second = draft.newLabel();
        String otherwise = draft.newLabel();
        List<Variable> before = draft.close(Exit.branch(values.condition().name(), Edge.to(taken), Edge.to(second)));
        draft.open(second, before, List.of());
        draft.close(Exit.branch(values.condition().name(), Edge.to(taken), Edge.to(otherwise)));
        for (String side : List.of(taken, otherwise)) {
            arm(side, before);
            merge.jump();
        }
        merge.open(before);
    }

    private void match() {
        Variable subject = values.existing(variable -> variable.type() instanceof Type.Variants)
                .orElseGet(() -> values.make(
                        new Type.Variants(List.of(dice.type(0), values.any().type()))));
        Merge merge = new Merge();
        List<Type> payloads = subject.type().parts();
        List<Edge> cases = Lists.map(payloads, _ -> Edge.to(draft.newLabel()));
        List<Variable> before = draft.close(new Exit(Exit.Plain.SWITCH, List.of(subject.name()), cases));
        for (int tag = 0; tag < cases.size(); tag++) {
            draft.open(cases.get(tag).target(), before, List.of());
            draft.emit(payloads.get(tag), new Op.Payload(tag), subject);
            nested(dice.below(3));
            merge.jump();
        }
        merge.open(before);
    }

    /** One or two calls with one landing pad, which passes the unwinding on or catches it. */
    private void invoke() {
        Merge merge = new Merge();
        String pad = draft.newLabel();
        List<Variable> before = invokeOnce(pad);
        if (dice.percent(30)) {
            invokeOnce(pad);
        }
        nested(dice.below(2));
        merge.jump();
        arm(pad, before);
        if (unwinds && dice.percent(50)) {
            draft.close(Exit.raise());
        } else {
            merge.jump();
        }
        merge.open(before);
    }

    private List<Variable> invokeOnce(String pad) {
        Calls.Site site = calls.site(true);
        String returned = draft.newLabel();
        List<Variable> before = draft.close(new Exit(
                new Exit.Invoke(site.function().name()),
                Variable.names(site.arguments()),
                List.of(Edge.to(returned), Edge.to(pad))));
        draft.open(returned, before, List.of(site.function().result()));
        return before;
    }

    private void arm(String label, List<Variable> visible) {
        draft.open(label, visible, List.of());
        nested(dice.below(3));
    }

    private void nested(int count) {
        nesting++;
        statements(count);
        nesting--;
    }

    /** Values for block parameters. Projected ones are made on purpose: their sources must outlive the edge. */
    private List<Variable> carried() {
        return dice.several(0, 2, () -> dice.percent(35) ? values.project() : values.any());
    }

    /** A block where several ways meet. */
    private final class Merge {
        private final String label = draft.newLabel();
        private final List<Variable> usual = carried();

        Edge edge() {
            return new Edge(
                    label,
                    Variable.names(Lists.map(usual, each -> dice.percent(40) ? each : values.ofType(each.type()))));
        }

        void jump() {
            draft.close(Exit.jump(edge()));
        }

        void open(List<Variable> visible) {
            draft.open(label, visible, Variable.types(usual));
        }
    }
}
