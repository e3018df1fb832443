package dev.reftorture.scenarios;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.scenarios.RandomProgram.Operation;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/** The list operations of a {@link RandomProgram}, on lists of counted objects and on lists of odd-sized bytes. */
final class RandomLists {
    private static final int COUNTED = Long.BYTES;
    private static final int[] SIZES = {COUNTED, COUNTED, COUNTED, 0, 3, 12};

    private final Subject subject;
    private final OriRuntime runtime;
    private final Lists lists;
    private final Random random;
    private final LongSupplier objects;
    private final List<Long> variables = new ArrayList<>();
    private final long scratch;

    RandomLists(Subject subject, Random random, LongSupplier objects) {
        this.subject = subject;
        this.random = random;
        this.objects = objects;
        runtime = subject.binding().runtime();
        lists = subject.lists();
        scratch = runtime.alloc(16, 8);
    }

    Object perform(Operation operation) {
        if (variables.isEmpty() || operation == Operation.NEW_LIST) {
            return add(lists.own(ListValue.EMPTY), SIZES[random.nextInt(SIZES.length)]);
        }
        long variable = variables.get(random.nextInt(variables.size()));
        long type = lists.typeOf(variable);
        ListValue list = lists.valueOf(variable);
        long size = sizeOf(variable);
        long first = random.nextLong(list.len() + 1);
        long count = random.nextLong(list.len() - first + 1);
        if (list.data() == 0 && (operation == Operation.SET || operation == Operation.SLICE)) {
            return "nothing";
        }
        switch (operation) {
            case SHARE_LIST -> add(lists.share(list), size);
            case SLICE -> add(lists.share(list.slice(first, count, size)), size);
            case PUSH -> runtime.collections().push(variable, type, newElement(size));
            // The index may be one too large, which a test build tallies.
            case SET -> runtime.collections().set(variable, type, first, newElement(size));
            case POP -> {
                long popped = random.nextBoolean() ? scratch : 0;
                boolean any = runtime.collections().pop(variable, type, popped);
                return any && popped != 0 ? elements(popped, 1, size) : any;
            }
            case ASSIGN_LIST -> {
                long other = variables.get(random.nextInt(variables.size()));
                runtime.collections().assignList(variable, sizeOf(other) == size ? other : variable, type);
            }
            case MOVE_BYTES -> {
                newElement(0);
                runtime.collections()
                        .memmoveElements(
                                scratch + random.nextInt(8), scratch + random.nextInt(8), random.nextInt(3), 4);
                runtime.collections().memcpyElements(scratch + random.nextInt(4), scratch + 8, 1, random.nextInt(5));
                return elements(scratch, 1, 16);
            }
            case RELEASE_LIST -> release(variable);
            default -> throw new IllegalArgumentException(operation + " is no list operation");
        }
        return "nothing";
    }

    String describe(Headers headers) {
        StringBuilder text = new StringBuilder();
        for (long variable : variables) {
            ListValue list = lists.valueOf(variable);
            text.append(" list(%d, %d, %s)"
                    .formatted(list.len(), list.cap(), elements(list.data(), list.len(), sizeOf(variable))));
            text.append(headers.of(list.original()));
        }
        return text.toString();
    }

    void releaseAll() {
        List.copyOf(variables).forEach(this::release);
    }

    private boolean add(long variable, long size) {
        KitFunctions kit = subject.binding().kit();
        long retain = size == COUNTED ? kit.retainSlot() : 0;
        long release = size == COUNTED && random.nextInt(3) > 0 ? kit.releaseSlot() : 0;
        new ElementType(size, 1L << random.nextInt(6), retain, release).write(subject.memory(), lists.typeOf(variable));
        return variables.add(variable);
    }

    private void release(long variable) {
        ListValue list = lists.valueOf(variable);
        ElementType type = ElementType.read(subject.memory(), lists.typeOf(variable));
        if (!list.isSlice() && runtime.isUnique(list.data()) && random.nextBoolean()) {
            runtime.bufferDropUnique(list.data(), list.len(), list.cap(), type.size(), type.decFn());
        } else {
            runtime.bufferDec(list.data(), list.len(), list.cap(), type.size(), type.decFn());
        }
        variables.remove(Long.valueOf(variable));
    }

    private long sizeOf(long variable) {
        return ElementType.read(subject.memory(), lists.typeOf(variable)).size();
    }

    private long newElement(long size) {
        subject.write(scratch, 0, size == COUNTED ? objects.getAsLong() : random.nextLong());
        subject.write(scratch, 1, random.nextLong());
        return scratch;
    }

    private String elements(long data, long len, long size) {
        if (size != COUNTED) {
            return HexFormat.of()
                    .formatHex(MemorySegment.ofAddress(data)
                            .reinterpret(len * size)
                            .toArray(JAVA_BYTE));
        }
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < len; index++) {
            text.append(" 0x").append(Long.toHexString(subject.read(data, index)));
        }
        return text.toString();
    }
}
