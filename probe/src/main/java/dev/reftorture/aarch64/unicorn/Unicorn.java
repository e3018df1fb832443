package dev.reftorture.aarch64.unicorn;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.reftorture.aarch64.isa.Register;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** One AArch64 core of Unicorn 2, which lasts as long as the process. The numbers are those of {@code unicorn.h}. */
@SuppressWarnings("restricted")
public final class Unicorn {
    private static final String LIBRARY = "libunicorn.so.2";
    private static final int ARCH_ARM64 = 2;
    private static final int SET_CPU_MODEL = 0x4400_0007;
    private static final int CPU_MAX = 3;
    private static final int ANY_ACCESS = 7;

    private static final int REG_X29 = 1;
    private static final int REG_X30 = 2;
    private static final int REG_NZCV = 3;
    private static final int REG_SP = 4;
    private static final int REG_Q0 = 104;
    private static final int REG_X0 = 199;
    private static final int REG_PC = 260;
    private static final int REG_CPACR_EL1 = 261;
    private static final long ENABLE_SIMD = 3 << 20;

    /** One shape serves every call. On Linux, a variadic function takes integers as any other does. */
    private final MethodHandle call = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private final SymbolLookup library = SymbolLookup.libraryLookup(LIBRARY, Arena.global());
    private final MemorySegment readRegister = library.findOrThrow("uc_reg_read");
    private final MemorySegment writeRegister = library.findOrThrow("uc_reg_write");
    private final MemorySegment start = library.findOrThrow("uc_emu_start");
    private final MemorySegment buffer = Arena.global().allocate(JAVA_LONG, 2);
    private final long engine;

    public Unicorn() {
        require("uc_open", ARCH_ARM64, 0, buffer.address(), 0, 0);
        engine = buffer.get(JAVA_LONG, 0);
        require("uc_ctl", engine, SET_CPU_MODEL, CPU_MAX, 0, 0);
        buffer.set(JAVA_LONG, 0, ENABLE_SIMD);
        require("uc_reg_write", engine, REG_CPACR_EL1, buffer.address(), 0, 0);
    }

    public static boolean isInstalled() {
        try {
            return SymbolLookup.libraryLookup(LIBRARY, Arena.global())
                    .find("uc_ctl")
                    .isPresent();
        } catch (IllegalArgumentException missing) {
            return false;
        }
    }

    /** Gives the core fresh memory at this address, and returns it. Both numbers are multiples of 64 KB. */
    public MemorySegment map(long address, long bytes) {
        MemorySegment memory = Arena.global().allocate(bytes, 1 << 16);
        require("uc_mem_map_ptr", engine, address, bytes, ANY_ACCESS, memory.address());
        return memory;
    }

    /** Takes a number of {@link Register}. */
    public long get(int register) {
        fetch(idOf(register));
        return buffer.getAtIndex(JAVA_LONG, halfOf(register));
    }

    public void set(int register, long value) {
        if (register >= Register.FIRST_VECTOR) {
            fetch(idOf(register));
        }
        buffer.setAtIndex(JAVA_LONG, halfOf(register), value);
        invoke(writeRegister, engine, idOf(register), buffer.address(), 0, 0);
    }

    /** Executes the instruction at this address. Returns the next one's address, unless the core refuses. */
    public Optional<Long> step(long address) {
        if (invoke(start, engine, address, 0, 0, 1) != 0) {
            return Optional.empty();
        }
        fetch(REG_PC);
        return Optional.of(buffer.get(JAVA_LONG, 0));
    }

    private void fetch(int id) {
        buffer.set(JAVA_LONG, 0, 0);
        invoke(readRegister, engine, id, buffer.address(), 0, 0);
    }

    private static int idOf(int register) {
        return switch (register) {
            case Register.LINK - 1 -> REG_X29;
            case Register.LINK -> REG_X30;
            case Register.SP -> REG_SP;
            case Register.FLAGS -> REG_NZCV;
            case Register.ZERO -> throw new IllegalArgumentException("The zero register holds nothing.");
            default -> register < Register.SP ? REG_X0 + register : REG_Q0 + (register - Register.FIRST_VECTOR) / 2;
        };
    }

    private static int halfOf(int register) {
        return register < Register.FIRST_VECTOR ? 0 : (register - Register.FIRST_VECTOR) % 2;
    }

    private void require(String function, long a, long b, long c, long d, long e) {
        int error = invoke(library.findOrThrow(function), a, b, c, d, e);
        if (error != 0) {
            throw new IllegalStateException("Unicorn's " + function + " failed with error " + error + ".");
        }
    }

    private int invoke(MemorySegment function, long a, long b, long c, long d, long e) {
        try {
            return (int) call.invokeExact(function, a, b, c, d, e);
        } catch (RuntimeException | Error problem) {
            throw problem;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
