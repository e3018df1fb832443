package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.text.Printer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tries one edit after another, and keeps each that leaves a smaller program which still fails. */
public final class Shrinker {
    private static final List<Function<Verified, Stream<IrProgram>>> EDITS = List.of(
            FunctionEdits::promote,
            FlowEdits::cutShort,
            FlowEdits::takeOneEdge,
            ValueEdits::remove,
            FunctionEdits::dropResults,
            FunctionEdits::dropParameters,
            FlowEdits::dropParameters,
            ValueEdits::simplify,
            ValueEdits::substitute,
            FunctionEdits::callDirectly,
            FunctionEdits::inline,
            FlowEdits::skipBlocks,
            TypeEdits::flatten,
            ValueEdits::redirect);

    /** Each step lowers this, so shrinking ends. */
    private record Cost(int instructions, int characters) {
        static Cost of(IrProgram program) {
            return new Cost(program.size(), Printer.print(program).length());
        }

        boolean isBelow(Cost other) {
            return instructions != other.instructions
                    ? instructions < other.instructions
                    : characters < other.characters;
        }
    }

    private final Predicate<Sample> fails;
    private final BooleanSupplier mayGoOn;
    private final Set<IrProgram> tried = new HashSet<>();
    private Sample smallest;

    private Shrinker(Sample failing, Predicate<Sample> fails, BooleanSupplier mayGoOn) {
        this.smallest = failing;
        this.fails = fails;
        this.mayGoOn = mayGoOn;
    }

    /** Gives the program that {@code fails} last accepted, or the first one if it accepted none. */
    public static Sample shrink(Sample failing, Predicate<Sample> fails, BooleanSupplier mayGoOn) {
        Shrinker shrinker = new Shrinker(failing, fails, mayGoOn);
        boolean progress = true;
        while (progress) {
            progress = false;
            for (var edit : EDITS) {
                while (shrinker.improveBy(edit)) {
                    progress = true;
                }
            }
            progress = progress || shrinker.improveWithSweep();
        }
        return shrinker.smallest;
    }

    private boolean improveBy(Function<Verified, Stream<IrProgram>> edit) {
        Cost cost = Cost.of(smallest.program());
        return tidied(edit.apply(smallest.code())).anyMatch(candidate -> adopt(candidate, cost));
    }

    /** Some edits pay only once the literals that they leave unused are gone too. */
    private boolean improveWithSweep() {
        Cost cost = Cost.of(smallest.program());
        return tidied(EDITS.stream().flatMap(edit -> edit.apply(smallest.code())))
                .filter(first -> first.program().size() <= cost.instructions() + 1)
                .flatMap(first -> tidied(Stream.of(Tidy.withoutUnused(first.program()))))
                .anyMatch(candidate -> adopt(candidate, cost));
    }

    private Stream<Verified> tidied(Stream<IrProgram> edited) {
        return edited.takeWhile(_ -> mayGoOn.getAsBoolean()).flatMap(program -> Tidy.repair(program).stream());
    }

    private boolean adopt(Verified candidate, Cost toBeat) {
        IrProgram program = Renaming.inOrder(candidate.program());
        if (!Cost.of(program).isBelow(toBeat) || !tried.add(program)) {
            return false;
        }
        Sample sample;
        try {
            sample = Sample.of(program);
        } catch (BadProgramException undefined) {
            return false;
        }
        boolean stillFails = fails.test(sample);
        smallest = stillFails ? sample : smallest;
        return stillFails;
    }
}
