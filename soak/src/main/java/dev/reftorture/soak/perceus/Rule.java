package dev.reftorture.soak.perceus;

import dev.reftorture.runtime.Hyphenated;
import dev.reftorture.soak.ir.Strategy;

/** The rules of the pass. Each is counted when it fires, and each has a mutant that drops it. */
public enum Rule implements Hyphenated {
    LOOP_LIVENESS("A value that the next round of a loop uses is live on the back edge."),
    CONSUMING_USE("A value that is consumed and still needed is incremented first."),
    EXIT_USE("A value that a block's exit passes on and that is still needed is incremented first."),
    REPEATED_ARGUMENT("A value that is consumed n times at once gets n - 1 more references."),
    BORROWING_USE("A value whose last use only reads it is decremented afterwards."),
    CONSUMING_CONCAT("Concatenation consumes both lists."),
    DEAD_DEFINITION("A value that is never used is decremented at once."),
    DEAD_PARAMETER("An owned parameter that is never used is decremented on entry."),
    DEAD_BLOCK_PARAMETER("A block parameter that is never used is decremented on entry."),
    DEAD_INVOKE_RESULT("An invoke's result that is never used is decremented on entry."),
    BORROWED_PARAMETER("A borrowed parameter is not counted."),
    BORROWED_RETURN("A borrowed value, or one derived from it, is incremented when it is returned."),
    BORROWED_DERIVED("A borrowed value, or one derived from it, is incremented when it is consumed."),
    CAPTURE_EXCEPTION("A closure that is merely called borrows a borrowed value for a borrowed parameter."),
    PROJECTED_VALUE("A projected value is incremented when it is consumed."),
    PROJECTION_SOURCE("A projected value keeps its source alive."),
    PROJECTION_ALIAS("An alias of a projected value keeps its source alive."),
    PROJECTION_BLOCK_PARAMETER("A block parameter that takes projected values keeps their sources alive."),
    EDGE_SINGLE("What the only edge into a block strands is decremented in that block."),
    EDGE_IDENTICAL("What all edges into a block strand alike is decremented in that block."),
    EDGE_TRAMPOLINE("Where the edges into a block strand different values, each gets a trampoline."),
    TRAMPOLINE_FORWARDING("A trampoline forwards the block's parameters."),
    INVOKE_RETURN("An argument that an invoke borrowed last is decremented when it returns."),
    INVOKE_UNWIND("An argument that an invoke borrowed last is decremented when it unwinds."),
    HEAP_POINTER("A box or a list is counted by its pointer."),
    FAT_POINTER("A text is counted by its second word."),
    CLOSURE_ENVIRONMENT("A closure is counted by its environment, if it has one."),
    AGGREGATE_FIELDS("A tuple is counted field by field."),
    INLINE_ENUM("An enum is counted by the payload that its tag names.");

    private final String sentence;

    Rule(String sentence) {
        this.sentence = sentence;
    }

    static Rule of(Strategy strategy) {
        return switch (strategy) {
            case HEAP -> HEAP_POINTER;
            case FAT -> FAT_POINTER;
            case CLOSURE -> CLOSURE_ENVIRONMENT;
            case FIELDS -> AGGREGATE_FIELDS;
            case ENUM -> INLINE_ENUM;
        };
    }

    public String sentence() {
        return sentence;
    }
}
