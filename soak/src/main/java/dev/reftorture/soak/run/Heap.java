package dev.reftorture.soak.run;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.text.Printer;
import java.util.ArrayList;
import java.util.List;

/** One thread's way to the heap. It remembers what the thread allocated, and refuses to touch what is freed. */
final class Heap {
    /** What a block was allocated as. */
    enum Kind {
        OBJECT,
        BUFFER,
        IMMORTAL
    }

    /** A block, and the instruction that made it. */
    record Allocated(long object, Kind kind, Instruction maker) {}

    private static final Instruction NOTHING = new Instruction("", Op.Plain.TUPLE, List.of());

    private final Platform platform;
    private final Memory memory;
    private final List<Allocated> allocated = new ArrayList<>();
    private Instruction running = NOTHING;

    Heap(Platform platform) {
        this.platform = platform;
        this.memory = platform.memory();
    }

    Platform platform() {
        return platform;
    }

    List<Allocated> allocated() {
        return allocated;
    }

    void nowRunning(Instruction instruction) {
        running = instruction;
    }

    /** Says that what follows is the check of main's result. */
    void nowFinishing() {
        running = NOTHING;
    }

    long newObject(long shape, long[] words, Kind kind) {
        long object = platform.runtime().alloc((1L + words.length) * Long.BYTES, Long.BYTES);
        adopt(object, kind);
        store(object, shape, words);
        if (kind == Kind.IMMORTAL) {
            memory.store(object + Header.STRONG_COUNT, Header.IMMORTAL, Order.PLAIN);
        }
        return object;
    }

    void adopt(long object, Kind kind) {
        allocated.add(new Allocated(object, kind, running));
    }

    void store(long address, long shape, long[] words) {
        memory.store(address, shape, Order.PLAIN);
        for (int index = 0; index < words.length; index++) {
            memory.store(address + (1L + index) * Long.BYTES, words[index], Order.PLAIN);
        }
    }

    long shapeAt(long address) {
        return memory.load(address, Order.PLAIN);
    }

    /** The words of the value at an address within the object. */
    long[] load(long object, long address, int count) {
        requireAlive(object);
        long[] words = new long[count];
        for (int index = 0; index < count; index++) {
            words[index] = memory.load(address + (1L + index) * Long.BYTES, Order.PLAIN);
        }
        // Another thread may have freed it meanwhile.
        requireAlive(object);
        return words;
    }

    void requireAlive(ListRef list) {
        if (list.data() == Ledger.POISON || list.len() < 0 || list.cap() == Ledger.POISON || list.elemSize() < 0) {
            throw useAfterFree();
        }
        requireAlive(list.buffer());
    }

    void requireAlive(long object) {
        if (object == Ledger.POISON
                || (object != 0 && platform.quarantined() && Ledger.FREES.read(memory, Header.blockOf(object)) != 0)) {
            throw useAfterFree();
        }
    }

    private Problem.Found useAfterFree() {
        String user = running.equals(NOTHING) ? "The result of main" : "`" + Printer.instruction(running) + "`";
        return new Problem.Found(Problem.Kind.USE_AFTER_FREE, user + " uses an object that was freed.");
    }
}
