package dev.reftorture.x86;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.ConditionCode;
import com.github.icedland.iced.x86.EncodingKind;
import com.github.icedland.iced.x86.MemorySize;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import com.github.icedland.iced.x86.Register;
import dev.reftorture.explorer.program.Wide;
import org.jspecify.annotations.Nullable;

/** Makes an {@link Instruction} of what iced decodes. */
final class Decoder {
    static final int LONGEST = 15;

    private Decoder() {}

    static com.github.icedland.iced.x86.Instruction read(byte[] bytes, long address) {
        return new com.github.icedland.iced.x86.dec.Decoder(Long.SIZE, bytes, address).decode();
    }

    static Instruction decode(byte[] bytes, long address) {
        var decoded = read(bytes, address);
        Operation operation = Operations.of(decoded);
        if (operation == Operation.ON_HOST) {
            return onHost(decoded);
        }
        Operand first = operand(decoded, 0);
        Operand second = operand(decoded, 1);
        Operand third = operand(decoded, 2);
        if (first == null || second == null || third == null) {
            return operation == Operation.NOTHING ? bare(decoded, operation) : onHost(decoded);
        }
        switch (decoded.getCode()) {
            case Code.CBW, Code.CWDE, Code.CDQE -> {
                int size = decoded.getCode() == Code.CBW ? 2 : decoded.getCode() == Code.CWDE ? 4 : 8;
                first = Operand.general(size, Registers.RAX);
                second = Operand.general(size / 2, Registers.RAX);
            }
            case Code.CWD -> first = Operand.general(2, Registers.RDX);
            case Code.CDQ -> first = Operand.general(4, Registers.RDX);
            case Code.CQO -> first = Operand.general(8, Registers.RDX);
            default -> {}
        }
        if (operation == Operation.MULTIPLY && decoded.getOpCount() == 2) {
            third = first;
        }
        boolean string =
                operation.compareTo(Operation.MOVE_STRING) >= 0 && operation.compareTo(Operation.SCAN_STRING) <= 0;
        boolean prefixed = string ? decoded.getRepPrefix() || decoded.getRepnePrefix() : decoded.getLockPrefix();
        int condition =
                string ? (decoded.getRepnePrefix() ? ConditionCode.NE : ConditionCode.E) : decoded.getConditionCode();
        return new Instruction(
                address,
                decoded.getNextIP(),
                operation,
                first,
                second,
                third,
                condition,
                prefixed,
                needsAlignment(decoded),
                null,
                null);
    }

    static Instruction onHost(com.github.icedland.iced.x86.Instruction decoded) {
        Operand memory = decoded.hasOpKind(OpKind.MEMORY) ? memory(decoded) : Operand.NONE;
        HostProcessor.Step step = memory == null ? null : HostProcessor.prepare(decoded);
        return memory == null || step == null
                ? bare(decoded, Operation.NOT_UNDERSTOOD)
                : new Instruction(
                        decoded.getIP(),
                        decoded.getNextIP(),
                        Operation.ON_HOST,
                        memory,
                        Operand.NONE,
                        Operand.NONE,
                        0,
                        false,
                        needsAlignment(decoded),
                        null,
                        step);
    }

    /** SSE takes a whole vector only from an aligned address, unless the instruction says otherwise. AVX has it the other way round. */
    private static boolean needsAlignment(com.github.icedland.iced.x86.Instruction decoded) {
        return decoded.hasOpKind(OpKind.MEMORY)
                && switch (decoded.getMnemonic()) {
                    case Mnemonic.MOVUPS,
                            Mnemonic.MOVUPD,
                            Mnemonic.MOVDQU,
                            Mnemonic.LDDQU,
                            Mnemonic.PCMPESTRI,
                            Mnemonic.PCMPESTRM,
                            Mnemonic.PCMPISTRI,
                            Mnemonic.PCMPISTRM -> false;
                    case Mnemonic.VMOVAPS,
                            Mnemonic.VMOVAPD,
                            Mnemonic.VMOVDQA,
                            Mnemonic.VMOVNTDQ,
                            Mnemonic.VMOVNTPS,
                            Mnemonic.VMOVNTPD,
                            Mnemonic.VMOVNTDQA -> true;
                    default ->
                        decoded.getEncoding() == EncodingKind.LEGACY
                                && MemorySize.getSize(decoded.getMemorySize()) == Wide.BYTES;
                };
    }

    private static Instruction bare(com.github.icedland.iced.x86.Instruction decoded, Operation operation) {
        return new Instruction(
                decoded.getIP(),
                decoded.getNextIP(),
                operation,
                Operand.NONE,
                Operand.NONE,
                Operand.NONE,
                0,
                false,
                false,
                null,
                null);
    }

    /** Null for one that only the host's processor has, or none at all. */
    private static @Nullable Operand operand(com.github.icedland.iced.x86.Instruction decoded, int index) {
        if (index >= decoded.getOpCount()) {
            return Operand.NONE;
        }
        return switch (decoded.getOpKind(index)) {
            case OpKind.REGISTER -> register(decoded.getOpRegister(index));
            case OpKind.MEMORY -> memory(decoded);
            case OpKind.MEMORY_SEG_RSI -> decoded.hasSegmentPrefix() ? null : string(decoded, Registers.RSI);
            case OpKind.MEMORY_ESRDI -> string(decoded, Registers.RDI);
            case OpKind.NEAR_BRANCH64 -> Operand.constant(decoded.getNearBranch64(), Long.BYTES);
            case OpKind.IMMEDIATE8,
                    OpKind.IMMEDIATE16,
                    OpKind.IMMEDIATE32,
                    OpKind.IMMEDIATE64,
                    OpKind.IMMEDIATE8TO16,
                    OpKind.IMMEDIATE8TO32,
                    OpKind.IMMEDIATE8TO64,
                    OpKind.IMMEDIATE32TO64 -> Operand.constant(decoded.getImmediate(index), Long.BYTES);
            default -> null;
        };
    }

    private static @Nullable Operand register(int register) {
        if (register >= Register.AH && register <= Register.BH) {
            return Operand.register(Operand.Kind.SECOND_BYTE, 1, register - Register.AH);
        } else if (Register.isGPR(register)) {
            return Operand.general(Register.getSize(register), numberOf(register));
        }
        return Register.isXMM(register)
                ? Operand.register(
                        Operand.Kind.VECTOR, Wide.BYTES, Registers.FIRST_VECTOR + 2 * (register - Register.XMM0))
                : null;
    }

    private static Operand string(com.github.icedland.iced.x86.Instruction decoded, int pointer) {
        return new Operand(
                Operand.Kind.MEMORY, MemorySize.getSize(decoded.getMemorySize()), pointer, Registers.ZERO, 0, 0);
    }

    /** iced has added the instruction's own address to a displacement from it. */
    private static @Nullable Operand memory(com.github.icedland.iced.x86.Instruction decoded) {
        int base = decoded.getMemoryBase();
        int index = decoded.getMemoryIndex();
        boolean low = Register.isGPR32(base) || Register.isGPR32(index) || base == Register.EIP;
        boolean ofThread = decoded.getSegmentPrefix() == Register.FS;
        if (decoded.getSegmentPrefix() == Register.GS
                || (low && ofThread)
                || (index != Register.NONE && !Register.isGPR32(index) && !Register.isGPR64(index))) {
            return null;
        }
        Operand.Kind kind = ofThread ? Operand.Kind.THREAD_MEMORY : low ? Operand.Kind.LOW_MEMORY : Operand.Kind.MEMORY;
        return new Operand(
                kind,
                MemorySize.getSize(decoded.getMemorySize()),
                numberOf(base),
                numberOf(index),
                decoded.getMemoryIndexScale(),
                decoded.getMemoryDisplacement64());
    }

    private static int numberOf(int register) {
        return Register.isGPR(register) ? Register.getFullRegister(register) - Register.RAX : Registers.ZERO;
    }
}
