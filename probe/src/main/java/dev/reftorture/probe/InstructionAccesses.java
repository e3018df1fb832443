package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Region;
import org.jspecify.annotations.Nullable;

/**
 * Gives each instruction's access the order that it is judged with. In source it is plain. Machine code gets the C11
 * orders that allow what its processor does, and the run-time library's accesses to the caller's memory are plain.
 */
final class InstructionAccesses {
    /** A hook is at most this many bytes of code ahead of its access. */
    private static final int HOOK_DISTANCE = 128;

    /** How the source spells an access that a hook announces. */
    enum Spelling {
        PLAIN,
        VOLATILE,
        /** Volatile, where the author has asked to have that taken as relaxed. */
        RELAXED,
        /** clang keeps an atomic load after the hook that has made it, though nothing uses the result. */
        LEFT_OVER
    }

    private record Announced(long address, long bytes, Spelling spelling, long pc) {
        static final Announced NOTHING = new Announced(0, 0, Spelling.PLAIN, 0);

        boolean covers(long accessed, long by) {
            return accessed >= address && accessed - address < bytes && Math.abs(by - pc) < HOOK_DISTANCE;
        }
    }

    private record Judged(MemoryOrder order, Place place) {}

    private final ProbedThread thread;
    private final ThreadMemory memory;
    private final Sites sites;
    private final boolean onX86;

    private Announced read = Announced.NOTHING;
    private Announced write = Announced.NOTHING;

    /** A locked instruction is a full fence, which a seq_cst update in C11 is not to weaker accesses around it. */
    private boolean weakSinceFence;

    private @Nullable Place lockedSinceFence;

    InstructionAccesses(ProbedThread thread) {
        this.thread = thread;
        memory = thread.memory;
        sites = thread.library.sites;
        onX86 = thread.library.space.architecture() == Architecture.X86_64;
    }

    void continueFrom(InstructionAccesses earlier) {
        read = earlier.read;
        write = earlier.write;
        weakSinceFence = earlier.weakSinceFence;
        lockedSinceFence = earlier.lockedSinceFence;
    }

    void announce(long address, long bytes, boolean writes, Spelling spelling, long pc) {
        Announced announced = new Announced(address, bytes, spelling, pc);
        write = writes ? announced : write;
        read = !writes ? announced : read.spelling == Spelling.LEFT_OVER ? Announced.NOTHING : read;
    }

    long load(long address, int size, MemoryOrder order, long pc) {
        if (read.spelling == Spelling.LEFT_OVER
                && read.covers(address, pc)
                && sites.originOf(pc) == Sites.Origin.SOURCE) {
            read = Announced.NOTHING;
            return 0;
        } else if (straddles(address, size)) {
            return load(address, size / 2, order, pc)
                    | load(address + size / 2, size / 2, order, pc) << (Byte.SIZE * size / 2);
        } else if (!memory.isEvent(address, size, false, thread.at(pc))) {
            return memory.peek(address, size);
        }
        Judged judged = judge(address, order, false, pc);
        if (judged.order == MemoryOrder.PLAIN || address % size == 0) {
            long value = thread.machine.load(address, size, judged.order, judged.place);
            return (byte) value == (byte) Allocation.UNDEFINED_BYTE && isUsed(address, pc)
                    ? memory.used(address, size, value, judged.place)
                    : value;
        }
        long value = 0;
        for (int done = 0, piece; done < size; done += piece) {
            piece = ThreadMemory.pieceAt(address + done, size - done);
            value |= thread.machine.load(address + done, piece, judged.order, judged.place) << (Byte.SIZE * done);
        }
        return value;
    }

    void store(long address, int size, long value, MemoryOrder order, long pc) {
        if (straddles(address, size)) {
            store(address, size / 2, value, order, pc);
            store(address + size / 2, size / 2, value >>> (Byte.SIZE * size / 2), order, pc);
            return;
        } else if (!memory.isEvent(address, size, true, thread.at(pc))) {
            memory.poke(address, size, value);
            return;
        }
        memory.beforeStore(address, size, value, thread.at(pc));
        Judged judged = judge(address, order, true, pc);
        for (int done = 0, piece; done < size; done += piece) {
            piece = judged.order == MemoryOrder.PLAIN || address % size == 0
                    ? size
                    : ThreadMemory.pieceAt(address + done, size - done);
            thread.machine.store(address + done, piece, value >>> (Byte.SIZE * done), judged.order, judged.place);
        }
    }

    /** Returns the place of an atomic instruction. On x86 one that touches nothing shared is still a fence. */
    Place beforeLocked(long address, int size, long pc) {
        boolean event = memory.isEvent(address, size, true, thread.at(pc));
        if (event && address % size != 0 && onX86) {
            throw thread.at(pc).cannotSee("a locked instruction whose operand is not aligned");
        }
        if (onX86 && sites.originOf(pc) != Sites.Origin.RUNTIME) {
            if (weakSinceFence || !event) {
                fence(MemoryOrder.SEQ_CST, pc);
            }
            lockedSinceFence = event ? asMachineCode(pc) : null;
        }
        return event ? asMachineCode(pc) : thread.at(pc);
    }

    /** The source is about to make an atomic access with this order. */
    void beforeAtomic(MemoryOrder order, long pc) {
        if (order != MemoryOrder.SEQ_CST) {
            if (lockedSinceFence != null) {
                thread.machine.fence(
                        MemoryOrder.SEQ_CST, thread.at(lockedSinceFence.pc()).fixedAs(Site.Access.MACHINE_CODE));
                lockedSinceFence = null;
            }
            weakSinceFence = true;
        }
    }

    void fence(MemoryOrder order, long pc) {
        thread.machine.fence(order, asMachineCode(pc));
        if (order == MemoryOrder.SEQ_CST) {
            weakSinceFence = false;
            lockedSinceFence = null;
        }
    }

    /** The place of an instruction that is judged by its processor's orders, which a pass then says. */
    Place asMachineCode(long pc) {
        if (thread.library.forArm) {
            return thread.at(pc);
        }
        if (!thread.process.isStartup && sites.originOf(pc) != Sites.Origin.RUNTIME) {
            thread.library.caveats.addMachineCode(pc, () -> sites.unitOf(pc, thread.stack.callers()));
        }
        return new Place(thread, pc, Site.Access.MACHINE_CODE);
    }

    /** Of two words of the stack, one may be shared and the other not. */
    private boolean straddles(long address, int size) {
        return Bytes.offsetInWord(address) + size > Long.BYTES && size <= Long.BYTES && thread.stack.contains(address);
    }

    /** Copying a struct uses none of its fields, and a library may copy what it never uses. */
    private boolean isUsed(long address, long pc) {
        return read.covers(address, pc)
                && read.bytes <= Long.BYTES
                && sites.isAuthors(read.pc)
                && !sites.mayFillABitField(pc);
    }

    private Judged judge(long address, MemoryOrder order, boolean writes, long pc) {
        if (thread.library.forArm) {
            return new Judged(order, thread.at(pc));
        }
        Sites.Origin origin = order == MemoryOrder.PLAIN ? sites.originOf(pc) : Sites.Origin.MACHINE_CODE;
        if (origin == Sites.Origin.SOURCE) {
            return inSource(address, writes ? write : read, pc);
        } else if (origin == Sites.Origin.RUNTIME && !isOfALibrary(address)) {
            return new Judged(order, new Place(thread, pc, Site.Access.RUNTIME));
        }
        weakSinceFence |= writes && origin == Sites.Origin.MACHINE_CODE;
        MemoryOrder plain = !onX86 ? MemoryOrder.RELAXED : writes ? MemoryOrder.RELEASE : MemoryOrder.SEQ_CST;
        return new Judged(order == MemoryOrder.PLAIN ? plain : order, asMachineCode(pc));
    }

    /** The hook has the access's own line, and the instruction perhaps that of what uses the value. */
    private Judged inSource(long address, Announced announced, long pc) {
        boolean hooked = announced.covers(address, pc);
        Place place = thread.at(hooked ? announced.pc : pc);
        return switch (hooked ? announced.spelling : Spelling.PLAIN) {
            case VOLATILE -> new Judged(MemoryOrder.PLAIN, place.fixedAs(Site.Access.VOLATILE));
            case RELAXED -> {
                beforeAtomic(MemoryOrder.RELAXED, pc);
                yield new Judged(MemoryOrder.RELAXED, place.fixedAs(Site.Access.BY_THE_LANGUAGE));
            }
            case PLAIN, LEFT_OVER ->
                new Judged(MemoryOrder.PLAIN, isOfTheRuntime(address) ? place.fixedAs(Site.Access.RUNTIME) : place);
        };
    }

    private boolean isOfALibrary(long address) {
        return !Layout.HEAP.contains(address) && thread.library.space.regionOf(address) == Region.LIBRARY_VARIABLE;
    }

    /** The headers of the run-time library put some of its code among the author's. */
    private boolean isOfTheRuntime(long address) {
        Image owner = Layout.HEAP.contains(address) ? null : thread.library.space.ownerOf(address);
        return owner != null && owner.isRuntime();
    }
}
