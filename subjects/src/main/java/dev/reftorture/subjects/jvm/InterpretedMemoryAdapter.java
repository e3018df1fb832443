package dev.reftorture.subjects.jvm;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.subjects.memory.ExploredMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A memory adapter, whose calls of its {@link Memory} go straight to the machine. */
final class InterpretedMemoryAdapter extends InterpretedAdapter {
    private static final List<Order> ORDERS = List.of(Order.values());

    /** A call of the memory, which names an order that the explorer can replace. */
    private record Call(Site place) implements Site {
        @Override
        public SourceLine source() {
            return place.source();
        }
    }

    private final List<Long> blocks = new ArrayList<>();
    private final Memory memory = new ExploredMemory(() -> thread().machine(), () -> new Call(thread().site()), false);

    InterpretedMemoryAdapter(AdapterProgram program, AdapterClass adapter) {
        super(program, adapter);
    }

    @Override
    InterpretedAdapter copy() {
        InterpretedMemoryAdapter copy = new InterpretedMemoryAdapter(program, adapter);
        copy.blocks.addAll(blocks);
        return copy;
    }

    @Override
    long construct(String type) {
        String descriptor = "(" + Memory.class.descriptorString() + LongConsumer.class.descriptorString() + ")V";
        long instance = thread().construct(
                        type,
                        descriptor,
                        JavaCode.harnessObject(thread(), Memory.class),
                        JavaCode.harnessObject(thread(), LongConsumer.class));
        blocks.forEach(thread().machine()::exemptFromLeaks);
        return instance;
    }

    @Override
    public @Nullable Long call(Operation operation, @Nullable Long first, @Nullable Long second) {
        Long result = super.call(operation, first, second);
        if (operation == Operation.MAKE_IMMORTAL) {
            // It is the first object, so every block so far is a part of it.
            blocks.forEach(thread().machine()::exemptFromLeaks);
        }
        return result;
    }

    @Override
    public long answer(String method, long[] values) {
        long last = values[values.length - 1];
        thread().memory.beforeAccessThrough(null);
        switch (method) {
            case "load" -> {
                return memory.load(values[1], order(last));
            }
            case "getAndAdd" -> {
                return memory.getAndAdd(values[1], values[2], order(last));
            }
            case "compareAndExchange" -> {
                return memory.compareAndExchange(values[1], values[2], values[3], order(last));
            }
            case "allocate" -> {
                blocks.add(memory.allocate(last));
                return blocks.getLast();
            }
            case "store" -> memory.store(values[1], values[2], order(last));
            case "fence" -> memory.fence(order(last));
            case "free" -> memory.free(last);
            case "fatal" -> memory.fatal(Strings.read(thread(), values[1]), last);
            default -> destroyed(last);
        }
        return 0;
    }

    @Override
    Payload wordsOf(long address) {
        JavaThread thread = thread();
        return program.payloadAt(address, thread.machine(), thread::site, _ -> thread.memory.beforeAccessThrough(null));
    }

    private Order order(long constant) {
        return ORDERS.get((int) thread().get(constant, "ordinal"));
    }
}
