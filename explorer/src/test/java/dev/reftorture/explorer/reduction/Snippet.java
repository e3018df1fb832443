package dev.reftorture.explorer.reduction;

import static dev.reftorture.explorer.program.MemoryOrder.*;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** A few lines of a thread, of the kinds that the reductions look for, or that only look like them. */
record Snippet(Kind kind, int word, int value, MemoryOrder order, MemoryOrder other, boolean exclusive) {
    static final long WORDS = 0x1000;
    static final long LOCK = 0x1100;
    static final long DATA = 0x1200;

    enum Kind {
        LOAD,
        STORE,
        ADD,
        UNUSED_ADD,
        COMPARE,
        FENCE,
        READ_DATA,
        WRITE_DATA,
        AWAIT,
        RETRY,
        RELOAD,
        COUNTED_RETRY,
        GIVE_UP,
        SWAP_LOCK,
        COMPARE_LOCK,
        TEST_FIRST,
        TEST_AFTER,
        OWN_BLOCK,
        OWN_NUMBER,
        FREE
    }

    static Snippet random(Random random, List<Kind> kinds, int words, boolean exclusive) {
        List<MemoryOrder> orders = List.of(RELAXED, RELAXED, ACQ_REL, ACQ_REL, SEQ_CST);
        return new Snippet(
                kinds.get(random.nextInt(kinds.size())),
                random.nextInt(words),
                1 + random.nextInt(2),
                orders.get(random.nextInt(orders.size())),
                orders.get(random.nextInt(orders.size())),
                exclusive);
    }

    /** Returns what the thread remembers of it. The second word lies in the block. */
    long run(Machine machine, long block, int actor, int line) {
        return new Run(this, machine, word == 1 ? block : WORDS, line).result(block, actor);
    }

    private record Run(Snippet it, Machine machine, long address, int line) {
        long result(long block, int actor) {
            switch (it.kind) {
                case LOAD -> {
                    return load(address, it.order, 0);
                }
                case STORE -> machine.store(address, 8, it.value, it.order.forItsWrite(), at(0));
                case ADD -> {
                    return update(Operator.ADD, address, it.value, it.order);
                }
                case UNUSED_ADD -> {
                    machine.processor().mark(Processor.Trait.UNUSED_SUM);
                    update(Operator.ADD, address, it.value, RELAXED);
                }
                case COMPARE -> {
                    return compare(address, it.value - 1, it.value, false).seen();
                }
                case FENCE ->
                    machine.fence(it.order == RELAXED ? (it.value == 1 ? ACQUIRE : RELEASE) : it.order, at(0));
                case READ_DATA -> {
                    return machine.load(DATA, 8, PLAIN, at(0));
                }
                case WRITE_DATA -> machine.store(DATA, 8, it.value, PLAIN, at(0));
                case AWAIT -> {
                    while (load(address, it.order, 0) < it.value) {
                        Thread.onSpinWait();
                    }
                }
                case RETRY, RELOAD, COUNTED_RETRY, GIVE_UP -> {
                    return retry();
                }
                case SWAP_LOCK, COMPARE_LOCK, TEST_FIRST, TEST_AFTER -> {
                    lock();
                    machine.store(DATA, 8, machine.load(DATA, 8, PLAIN, at(4)) * 2 + it.value, PLAIN, at(5));
                    machine.store(LOCK, 8, 0, it.other == RELAXED && it.value == 1 ? RELAXED : RELEASE, at(6));
                }
                case OWN_BLOCK -> {
                    long own = machine.allocate(Allocation.of(8), at(0));
                    machine.store(own, 8, it.value, PLAIN, at(1));
                    machine.free(own, at(2));
                }
                case OWN_NUMBER -> {
                    if (load(address, it.order, 0) == it.value) {
                        machine.store(address, 8, actor + 3, RELAXED, at(1));
                    }
                }
                case FREE -> {
                    if (update(Operator.ADD, block, 1, it.order) == it.value + 1) {
                        machine.free(block, at(1));
                    }
                }
            }
            return 0;
        }

        private long retry() {
            long seen = load(address, it.other, 0);
            for (int failures = 0; ; failures++) {
                if (it.kind == Kind.GIVE_UP && failures > it.value) {
                    return -1;
                }
                Exchange exchange = compare(address, seen, seen + it.value, it.value == 1);
                if (exchange.succeeded()) {
                    return it.kind == Kind.COUNTED_RETRY ? (failures > it.value ? 1 : 0) : seen;
                }
                seen = it.kind == Kind.RELOAD ? load(address, it.other, 0) : exchange.seen();
            }
        }

        private void lock() {
            while (true) {
                while (it.kind == Kind.TEST_FIRST && load(LOCK, RELAXED, 0) != 0) {
                    Thread.onSpinWait();
                }
                if (it.kind == Kind.COMPARE_LOCK
                        ? compare(LOCK, 0, it.value, it.value == 1).succeeded()
                        : branch(update(Operator.EXCHANGE, LOCK, 1, it.order == RELAXED ? ACQUIRE : it.order)) == 0) {
                    return;
                }
                while (it.kind == Kind.TEST_AFTER && load(LOCK, RELAXED, 3) != 0) {
                    Thread.onSpinWait();
                }
            }
        }

        private long update(Operator operator, long place, long operand, MemoryOrder order) {
            if (!it.exclusive) {
                return machine.readModifyWrite(operator, place, 8, operand, order, at(2));
            }
            long seen = machine.processor().loadExclusive(place, 8, order.onFailure(), at(2));
            machine.processor().mark(Processor.Trait.RETRIED);
            machine.processor().storeExclusive(place, 8, operator.apply(seen, operand, 8), order.forItsWrite(), at(7));
            return seen;
        }

        private Exchange compare(long place, long expected, long desired, boolean weak) {
            if (it.exclusive) {
                long seen = branch(machine.processor().loadExclusive(place, 8, it.order.onFailure(), at(1)));
                if (!weak && seen == expected) {
                    machine.processor().mark(Processor.Trait.RETRIED);
                }
                return new Exchange(
                        seen == expected
                                && machine.processor().storeExclusive(place, 8, desired, it.order.forItsWrite(), at(8)),
                        seen);
            }
            Exchange exchange = machine.compareExchange(
                    place, 8, expected, desired, it.order, it.word == 0 ? it.order.onFailure() : RELAXED, weak, at(1));
            branch(0);
            return exchange;
        }

        private long load(long place, MemoryOrder order, int part) {
            return branch(machine.load(place, 8, order.onFailure(), at(part)));
        }

        private long branch(long value) {
            machine.processor().branchOn(machine.processor().lastRead());
            return value;
        }

        private Supplier<Site> at(int part) {
            return () -> new SourceLine("snippet.c", 10 * line + part);
        }
    }
}
