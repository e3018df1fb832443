package dev.reftorture.soak.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How a block ends. */
public record Exit(Kind kind, List<String> operands, List<Edge> edges) {
    /** Decides which edge is taken. */
    public sealed interface Kind {}

    /** The exits that call nothing. */
    public enum Plain implements Kind {
        /** With no operand, returns the empty tuple. */
        RETURN,
        /** Unwinds to the caller. */
        RAISE,
        JUMP,
        /** Takes the first edge unless the operand is 0. */
        BRANCH,
        /** Has an edge for each tag of the operand. */
        SWITCH;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A call that can unwind. The first edge's block takes the result as its parameter, and the second is for unwinding. */
    public record Invoke(String function) implements Kind {}

    public static Exit jump(Edge edge) {
        return new Exit(Plain.JUMP, List.of(), List.of(edge));
    }

    public static Exit branch(String condition, Edge taken, Edge otherwise) {
        return new Exit(Plain.BRANCH, List.of(condition), List.of(taken, otherwise));
    }

    public static Exit returning(String... value) {
        return new Exit(Plain.RETURN, List.of(value), List.of());
    }

    public static Exit raise() {
        return new Exit(Plain.RAISE, List.of(), List.of());
    }

    /** Whether this edge passes a call's result. */
    public boolean passesResult(int edge) {
        return kind instanceof Invoke && edge == 0;
    }

    /** The operands, and the arguments of every edge. */
    public List<String> variables() {
        List<String> all = new ArrayList<>(operands);
        edges.forEach(edge -> all.addAll(edge.arguments()));
        return all;
    }

    public Exit withOperands(List<String> others) {
        return new Exit(kind, others, edges);
    }

    public Exit withEdges(List<Edge> others) {
        return new Exit(kind, operands, others);
    }
}
