package dev.reftorture.x86;

import static com.github.icedland.iced.x86.CpuidFeature.*;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import com.github.icedland.iced.x86.EncodingKind;
import com.github.icedland.iced.x86.FlowControl;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.MemorySize;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import com.github.icedland.iced.x86.enc.Encoder;
import com.github.icedland.iced.x86.info.InstructionInfo;
import com.github.icedland.iced.x86.info.InstructionInfoFactory;
import com.github.icedland.iced.x86.info.OpAccess;
import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.host.Raw;
import dev.reftorture.probe.host.SharedObject;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has this host's processor run one instruction that only computes. Its operand in memory is replaced by a buffer, which
 * the interpreter fills before and empties after, so the instruction itself touches nothing of the code's.
 */
final class HostProcessor {
    /** The extensions whose instructions leave the process as it was. Any with a VEX or EVEX prefix is such. */
    private static final Set<Integer> HARMLESS = Set.of(
            INTEL8086, INTEL186, INTEL386, INTEL486, X64, CMOV, FPU, FPU287, FPU387, MMX, SSE, SSE2, SSE3, SSSE3,
            SSE4_1, SSE4_2, SSE4A, BMI1, LZCNT, POPCNT, MOVBE, ADX, AES, PCLMULQDQ, SHA, GFNI);

    // Offsets in the state that step.S takes.
    private static final int FLAGS = 128;
    private static final int OPERAND = 192;
    private static final int EXTENDED = 256;
    private static final int CODE = 8192;

    // Offsets in what xsave writes.
    private static final int X87_CONTROL = 0;
    private static final int SSE_CONTROL = 24;
    private static final int VECTORS = 160;
    private static final int EXTENDED_BYTES = 2752;

    private static final int LONGEST_OPERAND = 64;
    private static final int BYTES = 16 << 20;
    private static final int RETURN = 0xc3;
    private static final long X87_TRAPS_OFF = 0x3f;
    private static final long SSE_TRAPS_OFF = 0x1f80;

    /** An instruction that is ready to run, and what it does to its operand in memory. */
    record Step(long code, boolean reads, boolean writes) {}

    private final MemorySegment memory = Raw.mapExecutable(BYTES);
    private final long step =
            SharedObject.open(NativeFiles.library("libstep.so")).find("probe_step");
    private final InstructionInfoFactory describer = new InstructionInfoFactory();
    private final Map<Instruction, Long> placed = new HashMap<>();
    private long used = CODE;

    /** Made on first use, which most code never gets to. */
    private static final class Shared {
        static final HostProcessor PROCESSOR = new HostProcessor();
    }

    private HostProcessor() {}

    /** Null if the instruction does more than compute. */
    static @Nullable Step prepare(Instruction decoded) {
        return Architecture.ofHost() == Architecture.X86_64 && onlyComputes(decoded)
                ? Shared.PROCESSOR.place(decoded.copy())
                : null;
    }

    static void run(Step step, Operand operand, Registers registers) {
        long address = registers.addressOf(operand);
        int bytes = operand.isMemory() ? operand.size() : 0;
        long[] buffer = new long[Math.ceilDiv(bytes, Long.BYTES)];
        for (int done = 0, size; step.reads && done < bytes; done += size) {
            size = Math.min(Long.BYTES, Integer.highestOneBit(bytes - done));
            buffer[done / Long.BYTES] |= registers.load(address + done, size) << (Byte.SIZE * done);
        }
        if (!Shared.PROCESSOR.execute(step, buffer, registers)) {
            throw registers.guest.cannotSee("arithmetic with floating-point traps turned on", registers.pc);
        }
        for (int done = 0, size; step.writes && done < bytes; done += size) {
            size = Math.min(Long.BYTES, Integer.highestOneBit(bytes - done));
            registers.store(address + done, size, buffer[done / Long.BYTES] >>> (Byte.SIZE * done));
        }
        registers.guest.progress().changed();
    }

    private static boolean onlyComputes(Instruction decoded) {
        boolean known = decoded.getEncoding() == EncodingKind.VEX
                || decoded.getEncoding() == EncodingKind.EVEX
                || Arrays.stream(decoded.getCpuidFeatures()).allMatch(HARMLESS::contains);
        for (int index = 0; index < decoded.getOpCount(); index++) {
            int register = decoded.getOpKind(index) == OpKind.REGISTER ? decoded.getOpRegister(index) : Register.NONE;
            known &= Register.getFullRegister(register) != Register.RSP
                    && !Register.isSegmentRegister(register)
                    && !Register.isTMM(register);
        }
        return known
                && !decoded.isInvalid()
                && decoded.getFlowControl() == FlowControl.NEXT
                && !decoded.isPrivileged()
                && !decoded.isStackInstruction()
                && !decoded.getLockPrefix()
                && !(decoded.hasOpMask() && decoded.hasOpKind(OpKind.MEMORY));
    }

    private synchronized @Nullable Step place(Instruction decoded) {
        InstructionInfo info = describer.getInfo(decoded);
        int access = OpAccess.NONE;
        for (int index = 0; index < decoded.getOpCount(); index++) {
            access = decoded.getOpKind(index) == OpKind.MEMORY ? info.getOpAccess(index) : access;
        }
        boolean reads = access == OpAccess.READ || access == OpAccess.READ_WRITE;
        boolean writes = access == OpAccess.WRITE || access == OpAccess.READ_WRITE;
        int size = MemorySize.getSize(decoded.getMemorySize());
        long touched =
                StreamSupport.stream(info.getUsedMemory().spliterator(), false).count();
        // A masked move touches only some of its operand.
        boolean masked = decoded.getOpCount() == 3 && decoded.toString().contains("maskmov");
        if (masked
                || ((reads || writes)
                        ? touched != 1 || size == 0 || size > LONGEST_OPERAND
                        : touched != 0 || access != OpAccess.NONE)) {
            return null;
        }
        if (reads || writes) {
            decoded.setSegmentPrefix(Register.NONE);
            decoded.setMemoryBase(Register.RIP);
            decoded.setMemoryIndex(Register.NONE);
            decoded.setMemoryIndexScale(1);
            decoded.setMemoryDisplSize(Long.BYTES);
            decoded.setMemoryDisplacement64(memory.address() + OPERAND);
        }
        return new Step(placed.computeIfAbsent(decoded, this::encode), reads, writes);
    }

    private long encode(Instruction instruction) {
        long address = memory.address() + used;
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        new Encoder(Long.SIZE, code::write).encode(instruction, address);
        code.write(RETURN);
        MemorySegment.copy(code.toByteArray(), 0, memory, JAVA_BYTE, used, code.size());
        used += code.size();
        return address;
    }

    /** Returns false if the instruction has turned on a trap, which the JVM would get. */
    private synchronized boolean execute(Step instruction, long[] operand, Registers registers) {
        byte[] extended = registers.extended == null ? freshState() : registers.extended;
        registers.extended = extended;
        MemorySegment.copy(registers.values, 0, memory, JAVA_LONG, 0, Registers.GENERAL);
        memory.set(JAVA_LONG, FLAGS, registers.flags.packed());
        MemorySegment.copy(operand, 0, memory, JAVA_LONG, OPERAND, operand.length);
        MemorySegment.copy(extended, 0, memory, JAVA_BYTE, EXTENDED, EXTENDED_BYTES);
        MemorySegment.copy(
                registers.values,
                Registers.FIRST_VECTOR,
                memory,
                JAVA_LONG,
                EXTENDED + VECTORS,
                Registers.VECTOR_HALVES);
        Raw.call(step, memory.address(), instruction.code, 0);
        MemorySegment.copy(memory, JAVA_LONG, 0, registers.values, 0, Registers.GENERAL);
        registers.flags.unpack(memory.get(JAVA_LONG, FLAGS));
        MemorySegment.copy(memory, JAVA_LONG, OPERAND, operand, 0, operand.length);
        MemorySegment.copy(memory, JAVA_BYTE, EXTENDED, extended, 0, EXTENDED_BYTES);
        MemorySegment.copy(
                memory,
                JAVA_LONG,
                EXTENDED + VECTORS,
                registers.values,
                Registers.FIRST_VECTOR,
                Registers.VECTOR_HALVES);
        return (~memory.get(JAVA_LONG, EXTENDED + X87_CONTROL) & X87_TRAPS_OFF) == 0
                && (~memory.get(JAVA_LONG, EXTENDED + SSE_CONTROL) & SSE_TRAPS_OFF) == 0;
    }

    /** As a new thread has it: round to nearest, with no traps. */
    private static byte[] freshState() {
        return ByteBuffer.allocate(EXTENDED_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(X87_CONTROL, (short) 0x37f)
                .putInt(SSE_CONTROL, (int) SSE_TRAPS_OFF)
                .array();
    }
}
