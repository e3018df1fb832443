package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.probe.link.Layout;

/** The allocators of C, POSIX and C++, whose blocks are the machine's. */
final class Allocators {
    private static final long ALIGNMENT = 16;
    private static final long LEDGER_ALIGNMENT = 32;
    private static final long PAGE_BYTES = 4096;
    private static final int MAP_ANONYMOUS = 0x20;

    /** A request for this much can only be a mistake, and gets null as it would from libc. */
    private static final long IMPOSSIBLE_BYTES = 1L << 47;

    private Allocators() {}

    static void addTo(Imports imports) {
        imports.function(
                "malloc _Znwm _Znam _ZnwmRKSt9nothrow_t _ZnamRKSt9nothrow_t",
                call -> allocate(call, call.argument(0), ALIGNMENT));
        imports.function(
                "_ZnwmSt11align_val_t _ZnamSt11align_val_t"
                        + " _ZnwmSt11align_val_tRKSt9nothrow_t _ZnamSt11align_val_tRKSt9nothrow_t",
                call -> allocate(call, call.argument(0), call.argument(1)));
        imports.function("aligned_alloc memalign", call -> allocate(call, call.argument(1), call.argument(0)));
        imports.function("valloc", call -> allocate(call, call.argument(0), PAGE_BYTES));
        imports.function("posix_memalign", call -> {
            long block = Long.bitCount(call.argument(1)) == 1 ? allocate(call, call.argument(2), call.argument(1)) : 0;
            call.store(call.argument(0), Long.BYTES, block);
            return block == 0 ? Errno.EINVAL : 0;
        });
        imports.function("calloc", call -> allocate(call, product(call, 0), ALIGNMENT, true, 0));
        imports.function("realloc", call -> reallocate(call, call.argument(1)));
        imports.function("reallocarray", call -> reallocate(call, product(call, 1)));
        imports.function("mmap mmap64", call -> {
            if ((call.intArgument(3) & MAP_ANONYMOUS) == 0 || call.argument(0) != 0) {
                throw call.cannotSee("a mapping of a file, or at a chosen address");
            }
            return allocate(call, call.argument(1), PAGE_BYTES, true, 0);
        });
        imports.function(
                "probe_allocate_with_ledger",
                call -> allocate(call, call.argument(0), LEDGER_ALIGNMENT, false, call.intArgument(1)));
        imports.function("malloc_usable_size", call -> Math.max(0, sizeOf(call, call.argument(0))));
        imports.procedure("free munmap", Allocators::free);
        for (String delete : new String[] {"_ZdlPv", "_ZdaPv"}) {
            for (String more : new String[] {"", "m", "St11align_val_t", "mSt11align_val_t", "RKSt9nothrow_t"}) {
                imports.procedure(delete + more, Allocators::free);
            }
        }
    }

    private static long allocate(Call call, long bytes, long alignment) {
        return allocate(call, bytes, alignment, false, 0);
    }

    private static long allocate(Call call, long bytes, long alignment, boolean zeroed, int prefixBytes) {
        if (call.thread().process.breakage != null && (bytes < 0 || Long.bitCount(alignment) != 1)) {
            throw call.fatal(
                    bytes < 0
                            ? "an allocation of " + bytes + " bytes"
                            : "an allocation with the alignment " + alignment);
        }
        if (Long.compareUnsigned(bytes, IMPOSSIBLE_BYTES) >= 0 || Long.bitCount(alignment) != 1) {
            return 0;
        }
        Allocation request = new Allocation(bytes, Math.max(alignment, ALIGNMENT), zeroed, prefixBytes);
        long block = call.machine().allocate(request, call.place());
        if (block != 0) {
            call.thread().identity.blocks = new ProbedProcess.Identity.Blocks(block, call.thread().identity.blocks);
        }
        return block;
    }

    /** Always moves the block, so that a stale pointer to it shows. */
    private static long reallocate(Call call, long bytes) {
        long old = call.argument(0);
        long block = old != 0 && bytes == 0 ? 0 : allocate(call, bytes, ALIGNMENT);
        if (old != 0 && (block != 0 || bytes == 0)) {
            ByteFunctions.move(call, block, old, Math.min(bytes, sizeOf(call, old)));
            free(call);
        }
        return block;
    }

    private static void free(Call call) {
        long block = call.argument(0);
        if (!Layout.LIBRARY_HEAP.contains(block)) {
            Mutexes.beforeFree(call, block);
            call.machine().free(block, call.place());
        } else if (!call.thread().process.isStartup) {
            call.caveat(Caveats.Fixed.EARLY_BLOCK);
        }
    }

    private static long sizeOf(Call call, long block) {
        return Layout.LIBRARY_HEAP.contains(block)
                ? LoadTimeMachine.sizeOf(block, call.thread().library.space.memory)
                : call.machine().blockSize(block, call.place());
    }

    private static long product(Call call, int first) {
        long count = call.argument(first);
        long size = call.argument(first + 1);
        return Math.unsignedMultiplyHigh(count, size) == 0 ? count * size : IMPOSSIBLE_BYTES;
    }
}
