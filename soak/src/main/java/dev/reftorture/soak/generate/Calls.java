package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Direct calls, closures, and work for other threads. */
record Calls(Dice dice, Draft draft, Values values, Functions functions) {
    /** A function, and what to give it. */
    record Site(IrFunction function, List<Variable> arguments) {}

    /** Calls a function that exists, or one that is made for values in scope. */
    Site site(boolean unwinds) {
        Optional<IrFunction> known = functions.finished(unwinds).filter(_ -> dice.percent(25));
        if (known.isPresent()) {
            return new Site(known.get(), Lists.map(known.get().parameterTypes(), values::ofType));
        }
        List<Variable> arguments =
                dice.several(0, 3, () -> dice.percent(20) ? values.make(dice.type(1)) : values.any());
        return new Site(functions.taking(Variable.types(arguments), unwinds), arguments);
    }

    void call() {
        Site site = site(false);
        Variable result =
                draft.emit(site.function().result(), new Op.Call(site.function().name()), site.arguments());
        if (dice.percent(50)) {
            draft.emit(Type.Simple.INT, Op.Plain.SHOW, result);
        }
    }

    void closure() {
        Site site = site(false);
        IrFunction function = site.function();
        int captured = Math.min(site.arguments().size(), dice.between(dice.percent(15) ? 0 : 1, 2));
        Variable closure = draft.emit(
                new Type.Fn(Lists.from(function.parameterTypes(), captured), function.result()),
                new Op.Closure(function.name(), Set.of()),
                site.arguments().subList(0, captured));
        for (int calls = dice.below(3); calls > 0; calls--) {
            apply(closure);
        }
    }

    void apply() {
        values.existing(variable -> variable.type() instanceof Type.Fn).ifPresentOrElse(this::apply, this::closure);
    }

    /** The tasks mostly get the same values, since only a shared count can be raced for. */
    void parallel(int tasks) {
        List<Variable> shared = dice.several(1, 2, () -> dice.percent(50) ? values.list() : values.any());
        List<Variable> operands = new ArrayList<>();
        List<IrFunction> workers = new ArrayList<>();
        for (int task = 0; task < tasks; task++) {
            boolean again = task > 0 && dice.percent(30);
            List<Variable> arguments = again
                    ? List.copyOf(
                            operands.subList(0, workers.getFirst().parameters().size()))
                    : dice.percent(20) ? Lists.plus(shared, values.any()) : shared;
            workers.add(again ? workers.getFirst() : functions.worker(Variable.types(arguments)));
            operands.addAll(arguments);
        }
        draft.emit(
                new Type.Tuple(Lists.map(workers, IrFunction::result)),
                new Op.Parallel(Lists.map(
                        workers,
                        worker -> new Op.Task(worker.name(), worker.parameters().size()))),
                operands);
    }

    private void apply(Variable closure) {
        Type.Fn type = (Type.Fn) closure.type();
        draft.emit(
                type.result(),
                Op.Plain.APPLY,
                Lists.concat(List.of(closure), Lists.map(type.parameters(), values::ofType)));
    }
}
