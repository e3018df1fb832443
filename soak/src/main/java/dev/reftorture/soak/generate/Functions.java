package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Makes a program's functions as its calls need them. All draw on one allowance of statements. */
final class Functions {
    private static final int DEEPEST_CALL = 3;
    private static final int MOST_ROUNDS = 40;

    /** How many parameters in a hundred are borrowed. Threads mostly own theirs, so that either can be the last. */
    private static final int BORROWS = 50;

    private static final int WORKER_BORROWS = 20;

    private final Dice dice;
    private final boolean workersLoop;
    private final List<IrFunction> finished = new ArrayList<>();
    private int statementsLeft;
    private int names;
    private int depth;

    Functions(Dice dice, int statements, boolean workersLoop) {
        this.dice = dice;
        this.statementsLeft = statements;
        this.workersLoop = workersLoop;
    }

    IrProgram program(Type result, boolean unwinds, Consumer<Body> main) {
        define(IrProgram.MAIN, List.of(), result, unwinds, 0, main);
        return new IrProgram(List.copyOf(finished.reversed()));
    }

    boolean spendStatement() {
        return depth <= DEEPEST_CALL && statementsLeft-- > 0;
    }

    Optional<IrFunction> finished(boolean unwinds) {
        List<IrFunction> found = finished.stream()
                .filter(function -> function.unwinds() == unwinds)
                .toList();
        return found.isEmpty() ? Optional.empty() : Optional.of(dice.of(found));
    }

    IrFunction returning(Type result, List<Type> parameters) {
        return define(parameters, result, false, BORROWS, body -> body.statements(dice.below(3)));
    }

    IrFunction taking(List<Type> parameters, boolean unwinds) {
        return define(parameters, resultFor(parameters), unwinds, BORROWS, body -> {
            body.statements(dice.below(4));
            if (unwinds) {
                body.earlyExit();
            }
            body.statements(dice.below(2));
        });
    }

    /** A loop keeps a thread at the shared counts for long enough to meet the others there. */
    IrFunction worker(List<Type> parameters) {
        return define(
                parameters, dice.percent(70) ? Type.Tuple.UNIT : dice.of(parameters), false, WORKER_BORROWS, body -> {
                    statementsLeft = Math.max(statementsLeft, 3);
                    if (workersLoop && dice.percent(60)) {
                        body.loop(dice.between(2, MOST_ROUNDS));
                    } else if (dice.percent(70)) {
                        body.touch();
                    } else {
                        body.statements(dice.below(3));
                    }
                });
    }

    /** Often a parameter, a part of one or a closure over one, since those test what a borrowed value may do. */
    private Type resultFor(List<Type> parameters) {
        if (parameters.isEmpty()) {
            return dice.type(1);
        }
        Type parameter = dice.of(parameters);
        return switch (dice.below(7)) {
            case 0, 1 -> parameter;
            case 2 -> parameter.parts().isEmpty() ? parameter : dice.of(parameter.parts());
            case 3, 4 -> new Type.Fn(List.of(), dice.type(0));
            case 5 -> Type.Tuple.UNIT;
            default -> dice.type(1);
        };
    }

    private IrFunction define(
            List<Type> parameters, Type result, boolean unwinds, int borrows, Consumer<Body> statements) {
        return define("f" + ++names, parameters, result, unwinds, borrows, statements);
    }

    private IrFunction define(
            String name, List<Type> types, Type result, boolean unwinds, int borrows, Consumer<Body> statements) {
        Draft draft = new Draft();
        List<Parameter> parameters = Lists.map(
                types,
                type -> new Parameter(draft.declare(type).name(), type, type.isCounted() && dice.percent(borrows)));
        Body body = new Body(dice, draft, this, result, unwinds);
        depth++;
        statements.accept(body);
        body.leave();
        depth--;
        finished.add(new IrFunction(name, parameters, result, unwinds, draft.blocks()));
        return finished.getLast();
    }
}
