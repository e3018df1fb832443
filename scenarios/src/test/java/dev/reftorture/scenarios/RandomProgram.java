package dev.reftorture.scenarios;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.TableLayout;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;

/** A seeded sequence of operations that respects ownership. It prints each result, and then every header it holds. */
final class RandomProgram {
    enum Operation {
        ALLOC,
        INC,
        DEC,
        REALLOC,
        MAKE_IMMORTAL,
        NEW_LIST,
        SHARE_LIST,
        SLICE,
        PUSH,
        SET,
        POP,
        ASSIGN_LIST,
        MOVE_BYTES,
        RELEASE_LIST,
        NEW_TABLE,
        RELEASE_TABLE,
        NEW_CHAIN,
        ASSIGN
    }

    private record Table(long data, TableLayout layout) {}

    private static final int STEPS = 100;

    private final Subject subject;
    private final OriRuntime runtime;
    private final KitFunctions kit;
    private final Random random;
    private final Headers headers;
    private final RandomLists lists;
    private final long liveAtStart;

    /** Each entry is one reference. */
    private final List<Long> objects = new ArrayList<>();

    private final List<Table> tables = new ArrayList<>();

    /** A link that holds the chain which is being assigned to. */
    private final long holder;

    RandomProgram(Subject subject, long seed) {
        this.subject = subject;
        runtime = subject.binding().runtime();
        kit = subject.binding().kit();
        random = new Random(seed);
        headers = new Headers(subject);
        lists = new RandomLists(subject, random, this::takeObject);
        liveAtStart = runtime.liveCount();
        holder = subject.chains().link(0);
    }

    void run(PrintStream out) {
        for (int step = 0; step < STEPS; step++) {
            // A list takes several pushes to become interesting.
            Operation operation = random.nextInt(5) == 0
                    ? Operation.PUSH
                    : Operation.values()[random.nextInt(Operation.values().length)];
            StringBuilder line = new StringBuilder(operation + " gave " + perform(operation));
            line.append(" live=").append(runtime.liveCount() - liveAtStart);
            objects.forEach(object -> line.append(headers.of(object)));
            tables.forEach(table -> line.append(headers.of(table.data())));
            out.println(line.append(lists.describe(headers)));
        }
        lists.releaseAll();
        subject.chains().release(holder);
        out.println("live=" + (runtime.liveCount() - liveAtStart));
    }

    private Object perform(Operation operation) {
        return switch (operation) {
            case ALLOC -> objects.add(newObject());
            case INC ->
                withObject(object -> {
                    runtime.inc(object);
                    return objects.addAll(List.of(object, object));
                });
            case DEC ->
                withObject(object -> {
                    boolean unique = runtime.isUniqueOrNull(object);
                    runtime.dec(object, oneOf(0, kit.destroyA(), kit.destroyB()));
                    return unique + headers.ledgerOf(object);
                });
            case REALLOC ->
                withObject(object -> objects.add(
                        runtime.isUnique(object)
                                ? runtime.realloc(object, runtime.dataSize(object), 32 + random.nextInt(40), 8)
                                : object));
            case MAKE_IMMORTAL -> objects.add(random.nextBoolean() ? immortal() : newObject());
            case NEW_TABLE -> newTable();
            case RELEASE_TABLE -> !tables.isEmpty() && release(tables.remove(random.nextInt(tables.size())));
            case NEW_CHAIN -> newChain();
            case ASSIGN -> {
                subject.chains()
                        .setNext(
                                holder,
                                random.nextInt(3) == 0 ? 0 : subject.chains().next(holder));
                yield headers.of(subject.chains().next(holder));
            }
            default -> lists.perform(operation);
        };
    }

    private Object withObject(LongFunction<Object> operation) {
        return operation.apply(takeObject());
    }

    private long takeObject() {
        return objects.isEmpty() ? newObject() : objects.remove(random.nextInt(objects.size()));
    }

    private long newObject() {
        long object = runtime.alloc(32 + random.nextInt(40), 1L << random.nextInt(6));
        for (int word = 0; word < 4; word++) {
            subject.write(object, word, random.nextInt(100));
        }
        return object;
    }

    private long immortal() {
        long object = newObject();
        subject.memory().store(object + Header.STRONG_COUNT, Header.IMMORTAL, Order.RELAXED);
        return object;
    }

    /** A bucket that is not occupied holds an immortal object, so that cleaning it shows in the trace. */
    private boolean newTable() {
        TableLayout layout = new TableLayout(random.nextInt(12), 8L * (1 + random.nextInt(2)), 8L * random.nextInt(3));
        long data = runtime.alloc(layout.bytes(), 8);
        long stale = immortal();
        long states = 0;
        for (int bucket = 0; bucket < layout.cap(); bucket++) {
            long state = random.nextInt(3);
            states = (bucket % 8 == 0 ? 0 : states) | (state << (bucket % 8 * Byte.SIZE));
            subject.write(data, bucket / 8, states);
            subject.write(data + layout.key(bucket), 0, state == TableLayout.OCCUPIED ? takeObject() : stale);
            if (layout.valueSize() > 0) {
                subject.write(data + layout.value(bucket), 0, state == TableLayout.OCCUPIED ? takeObject() : stale);
            }
        }
        while (random.nextInt(3) == 0) {
            runtime.inc(data);
            tables.add(new Table(data, layout));
        }
        return tables.add(new Table(data, layout));
    }

    private boolean release(Table table) {
        TableLayout layout = table.layout();
        long clean = oneOf(0, kit.releaseSlot(), kit.releaseSlot());
        boolean unique = runtime.isUnique(table.data());
        if (layout.valueSize() > 0) {
            runtime.collections()
                    .mapBufferDec(
                            table.data(),
                            layout.cap(),
                            (int) layout.keySize(),
                            (int) layout.valueSize(),
                            clean,
                            oneOf(0, kit.releaseSlot()));
        } else if (unique && random.nextBoolean()) {
            runtime.collections().setBufferDropUnique(table.data(), layout.cap(), layout.keySize(), clean);
        } else {
            runtime.collections().setBufferDec(table.data(), layout.cap(), layout.keySize(), clean);
        }
        return unique;
    }

    /** Often longer than destructors may nest. */
    private int newChain() {
        int length = random.nextInt(20);
        long head = 0;
        for (int link = 0; link < length; link++) {
            head = subject.chains().link(head);
        }
        subject.chains().setNext(holder, head);
        subject.chains().release(head);
        return length;
    }

    private long oneOf(long... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
