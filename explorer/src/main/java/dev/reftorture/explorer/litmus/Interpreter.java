package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongUnaryOperator;

/** Runs one thread on a machine, and follows which reads each value was computed from. */
final class Interpreter {
    private record Value(long bits, Reads from) {
        static final Value VOID = new Value(0, Reads.NONE);
    }

    private final Symbols symbols;
    private final int thread;
    private final Machine machine;
    private final Processor processor;
    private final Map<String, Value> registers = new HashMap<>();

    Interpreter(Symbols symbols, int thread, Machine machine) {
        this.symbols = symbols;
        this.thread = thread;
        this.machine = machine;
        processor = machine.processor();
    }

    long valueOf(String register) {
        return register(register).bits();
    }

    void run(Statement statement) {
        switch (statement) {
            case Statement.Evaluate evaluate -> evaluate(evaluate.expression());
            case Statement.Sequence sequence -> sequence.statements().forEach(this::run);
            case Statement.If branch -> run(branch(evaluate(branch.condition())) ? branch.then() : branch.otherwise());
        }
    }

    private Value evaluate(Expression expression) {
        return switch (expression) {
            case Expression.Constant constant -> new Value(constant.value(), Reads.NONE);
            case Expression.Register register -> register(register.name());
            case Expression.Dereference read -> load(read.at(), evaluate(read.address()), MemoryOrder.PLAIN);
            case Expression.Unary unary -> map(unary.operand(), bits -> Arithmetic.unary(unary.operator(), bits));
            case Expression.Cast cast -> map(cast.operand(), cast.type()::convert);
            case Expression.Chain chain -> chain(chain);
            case Expression.Conditional choice ->
                evaluate(branch(evaluate(choice.condition())) ? choice.then() : choice.otherwise());
            case Expression.Assign assign -> assign(assign.target(), evaluate(assign.value()));
            case Expression.Load load -> load(load.at(), evaluate(load.address()), load.order());
            case Expression.Store store ->
                store(store.at(), evaluate(store.address()), evaluate(store.value()), store.order());
            case Expression.Update update -> update(update, evaluate(update.address()), evaluate(update.operand()));
            case Expression.Compare compare -> compare(compare);
            case Expression.Fence fence -> {
                machine.fence(fence.order(), fence::at);
                yield Value.VOID;
            }
        };
    }

    private Value map(Expression operand, LongUnaryOperator operator) {
        Value value = evaluate(operand);
        return new Value(operator.applyAsLong(value.bits()), value.from());
    }

    private Value chain(Expression.Chain chain) {
        Value left = evaluate(chain.first());
        for (Expression.Link link : chain.rest()) {
            Token operator = link.operator();
            if ((operator.is("&&") || operator.is("||")) && branch(left) == operator.is("||")) {
                return new Value(Arithmetic.truth(left.bits() != 0), left.from());
            }
            Value right = evaluate(link.operand());
            if (right.bits() == 0 && (operator.is("/") || operator.is("%"))) {
                machine.fatal("division by zero", link::operator);
            }
            left = new Value(
                    Arithmetic.binary(operator, left.bits(), right.bits()),
                    left.from().and(right.from()));
        }
        return left;
    }

    private boolean branch(Value condition) {
        processor.branchOn(condition.from());
        return condition.bits() != 0;
    }

    private Value register(String name) {
        Value value = registers.get(name);
        return value != null ? value : new Value(symbols.initialValue(new Variable(thread, name)), Reads.NONE);
    }

    private Value assign(Expression target, Value value) {
        if (target instanceof Expression.Dereference write) {
            return store(write.at(), evaluate(write.address()), value, MemoryOrder.PLAIN);
        }
        String name = ((Expression.Register) target).name();
        Value converted = new Value(symbols.typeOf(new Variable(thread, name)).convert(value.bits()), value.from());
        registers.put(name, converted);
        return converted;
    }

    private Value load(Token at, Value address, MemoryOrder order) {
        Type type = prepare(at, address, Value.VOID);
        return read(type, machine.load(address.bits(), type.size(), order, () -> at));
    }

    private Value store(Token at, Value address, Value value, MemoryOrder order) {
        machine.store(address.bits(), prepare(at, address, value).size(), value.bits(), order, () -> at);
        return value;
    }

    private Value update(Expression.Update update, Value address, Value operand) {
        Type type = prepare(update.at(), address, operand);
        return read(
                type,
                machine.readModifyWrite(
                        update.operator(), address.bits(), type.size(), operand.bits(), update.order(), update::at));
    }

    private Value compare(Expression.Compare compare) {
        Value address = evaluate(compare.address());
        Expression.Dereference place = compare.expected() instanceof Expression.Dereference memory ? memory : null;
        Value holder = place == null ? Value.VOID : evaluate(place.address());
        Value desired = evaluate(compare.desired());
        Value expected = place == null ? evaluate(compare.expected()) : load(place.at(), holder, MemoryOrder.PLAIN);
        Type type = prepare(compare.at(), address, desired);
        processor.comparesWith(expected.from());
        Exchange exchange = machine.compareExchange(
                address.bits(),
                type.size(),
                expected.bits(),
                desired.bits(),
                compare.success(),
                compare.failure(),
                compare.weak(),
                compare::at);
        Value seen = read(type, exchange.seen());
        if (!exchange.succeeded() && place != null) {
            store(place.at(), holder, seen, MemoryOrder.PLAIN);
        } else if (!exchange.succeeded()) {
            assign(compare.expected(), seen);
        }
        return new Value(Arithmetic.truth(exchange.succeeded()), seen.from().and(expected.from()));
    }

    /** States the next access's dependencies, and returns its location's type. */
    private Type prepare(Token at, Value address, Value data) {
        Variable location = symbols.locationAt(address.bits());
        if (location == null) {
            machine.fatal("an access through a pointer to no location", () -> at);
        }
        processor.dependsOn(address.from(), data.from());
        return symbols.typeOf(Objects.requireNonNull(location));
    }

    private Value read(Type type, long bits) {
        return new Value(type.convert(bits), processor.lastRead());
    }
}
