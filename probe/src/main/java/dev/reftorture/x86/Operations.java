package dev.reftorture.x86;

import com.github.icedland.iced.x86.Code;
import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;

/** Says which {@link Operation} an instruction is. */
final class Operations {
    private Operations() {}

    static Operation of(Instruction decoded) {
        if (decoded.isJccShortOrNear()) {
            return Operation.JUMP_IF;
        }
        return switch (decoded.getMnemonic()) {
            // With no shadow stack, reading and moving its pointer does nothing.
            case Mnemonic.NOP,
                    Mnemonic.RESERVEDNOP,
                    Mnemonic.ENDBR64,
                    Mnemonic.PAUSE,
                    Mnemonic.RDSSPQ,
                    Mnemonic.WAIT,
                    Mnemonic.PREFETCH,
                    Mnemonic.PREFETCHW,
                    Mnemonic.PREFETCHNTA,
                    Mnemonic.PREFETCHT0,
                    Mnemonic.PREFETCHT1,
                    Mnemonic.PREFETCHT2,
                    Mnemonic.CLFLUSH,
                    Mnemonic.CLFLUSHOPT,
                    Mnemonic.CLWB,
                    Mnemonic.CLDEMOTE -> Operation.NOTHING;
            case Mnemonic.MOV, Mnemonic.MOVZX -> Operation.MOVE;
            case Mnemonic.MOVSX, Mnemonic.MOVSXD, Mnemonic.CBW, Mnemonic.CWDE, Mnemonic.CDQE -> Operation.MOVE_SIGNED;
            case Mnemonic.CWD, Mnemonic.CDQ, Mnemonic.CQO -> Operation.SPREAD_SIGN;
            case Mnemonic.LEA -> Operation.ADDRESS_OF;
            case Mnemonic.CMOVA,
                    Mnemonic.CMOVAE,
                    Mnemonic.CMOVB,
                    Mnemonic.CMOVBE,
                    Mnemonic.CMOVE,
                    Mnemonic.CMOVG,
                    Mnemonic.CMOVGE,
                    Mnemonic.CMOVL,
                    Mnemonic.CMOVLE,
                    Mnemonic.CMOVNE,
                    Mnemonic.CMOVNS,
                    Mnemonic.CMOVS -> Operation.MOVE_IF;
            case Mnemonic.SETA,
                    Mnemonic.SETAE,
                    Mnemonic.SETB,
                    Mnemonic.SETBE,
                    Mnemonic.SETE,
                    Mnemonic.SETG,
                    Mnemonic.SETGE,
                    Mnemonic.SETL,
                    Mnemonic.SETLE,
                    Mnemonic.SETNE,
                    Mnemonic.SETNS,
                    Mnemonic.SETS,
                    Mnemonic.SETO -> Operation.SET_IF;
            default -> arithmetic(decoded);
        };
    }

    private static Operation arithmetic(Instruction decoded) {
        return switch (decoded.getMnemonic()) {
            case Mnemonic.ADD -> Operation.ADD;
            case Mnemonic.ADC -> Operation.ADD_WITH_CARRY;
            case Mnemonic.SUB -> Operation.SUBTRACT;
            case Mnemonic.SBB -> Operation.SUBTRACT_WITH_BORROW;
            case Mnemonic.AND -> Operation.AND;
            case Mnemonic.OR -> Operation.OR;
            case Mnemonic.XOR -> Operation.XOR;
            case Mnemonic.INC -> Operation.INCREMENT;
            case Mnemonic.DEC -> Operation.DECREMENT;
            case Mnemonic.NEG -> Operation.NEGATE;
            case Mnemonic.NOT -> Operation.NOT;
            case Mnemonic.CMP -> Operation.COMPARE;
            case Mnemonic.TEST -> Operation.TEST;
            case Mnemonic.SHL, Mnemonic.SAL -> Operation.SHIFT_LEFT;
            case Mnemonic.SHR -> Operation.SHIFT_RIGHT;
            case Mnemonic.SAR -> Operation.SHIFT_RIGHT_SIGNED;
            case Mnemonic.IMUL -> decoded.getOpCount() == 1 ? Operation.MULTIPLY_WIDE_SIGNED : Operation.MULTIPLY;
            case Mnemonic.MUL -> Operation.MULTIPLY_WIDE;
            case Mnemonic.DIV -> Operation.DIVIDE;
            case Mnemonic.IDIV -> Operation.DIVIDE_SIGNED;
            default -> onMemory(decoded);
        };
    }

    private static Operation onMemory(Instruction decoded) {
        boolean string = decoded.hasOpKind(OpKind.MEMORY_ESRDI);
        return switch (decoded.getMnemonic()) {
            case Mnemonic.XCHG -> Operation.EXCHANGE;
            case Mnemonic.XADD -> Operation.EXCHANGE_AND_ADD;
            case Mnemonic.CMPXCHG -> Operation.COMPARE_EXCHANGE;
            case Mnemonic.CMPXCHG8B, Mnemonic.CMPXCHG16B -> Operation.COMPARE_EXCHANGE_PAIR;
            case Mnemonic.BT -> Operation.TEST_BIT;
            case Mnemonic.BTS -> Operation.SET_BIT;
            case Mnemonic.BTR -> Operation.CLEAR_BIT;
            case Mnemonic.BTC -> Operation.FLIP_BIT;
            case Mnemonic.MOVNTI, Mnemonic.MOVNTDQ, Mnemonic.MOVNTPS, Mnemonic.MOVNTPD -> Operation.STORE_UNORDERED;
            // These have no order either, and the host's processor would not say so.
            case Mnemonic.MOVNTQ,
                    Mnemonic.MOVNTSD,
                    Mnemonic.MOVNTSS,
                    Mnemonic.VMOVNTDQ,
                    Mnemonic.VMOVNTPS,
                    Mnemonic.VMOVNTPD -> Operation.NOT_UNDERSTOOD;
            case Mnemonic.MFENCE, Mnemonic.SERIALIZE -> Operation.FULL_FENCE;
            case Mnemonic.LFENCE -> Operation.LOAD_FENCE;
            case Mnemonic.SFENCE -> Operation.STORE_FENCE;
            case Mnemonic.MOVUPS, Mnemonic.MOVAPS, Mnemonic.MOVUPD, Mnemonic.MOVAPD, Mnemonic.MOVDQU, Mnemonic.MOVDQA ->
                Operation.MOVE_VECTOR;
            case Mnemonic.MOVD, Mnemonic.MOVQ -> Operation.MOVE_LOW_HALF;
            case Mnemonic.MOVHPS -> Operation.MOVE_HIGH_HALF;
            case Mnemonic.PUNPCKLQDQ, Mnemonic.MOVLHPS -> Operation.JOIN_LOW_HALVES;
            case Mnemonic.PXOR, Mnemonic.XORPS, Mnemonic.XORPD -> Operation.XOR_VECTOR;
            case Mnemonic.MOVSB, Mnemonic.MOVSW, Mnemonic.MOVSD, Mnemonic.MOVSQ ->
                string ? Operation.MOVE_STRING : Operation.ON_HOST;
            case Mnemonic.CMPSB, Mnemonic.CMPSW, Mnemonic.CMPSD, Mnemonic.CMPSQ ->
                string ? Operation.COMPARE_STRING : Operation.ON_HOST;
            case Mnemonic.STOSB, Mnemonic.STOSW, Mnemonic.STOSD, Mnemonic.STOSQ -> Operation.STORE_STRING;
            case Mnemonic.LODSB, Mnemonic.LODSW, Mnemonic.LODSD, Mnemonic.LODSQ -> Operation.LOAD_STRING;
            case Mnemonic.SCASB, Mnemonic.SCASW, Mnemonic.SCASD, Mnemonic.SCASQ -> Operation.SCAN_STRING;
            default -> control(decoded);
        };
    }

    private static Operation control(Instruction decoded) {
        return switch (decoded.getCode()) {
            case Code.CLD -> Operation.GO_FORWARDS;
            case Code.STD -> Operation.GO_BACKWARDS;
            case Code.PUSH_R64, Code.PUSH_RM64, Code.PUSHQ_IMM8, Code.PUSHQ_IMM32 -> Operation.PUSH;
            case Code.POP_R64, Code.POP_RM64 -> Operation.POP;
            case Code.PUSHFQ -> Operation.PUSH_FLAGS;
            case Code.POPFQ -> Operation.POP_FLAGS;
            case Code.LEAVEQ -> Operation.LEAVE;
            case Code.JMP_REL8_64, Code.JMP_REL32_64, Code.JMP_RM64 -> Operation.JUMP;
            case Code.JRCXZ_REL8_64 -> Operation.JUMP_IF_NO_COUNT;
            case Code.LOOP_REL8_64_RCX -> Operation.LOOP;
            case Code.CALL_REL32_64, Code.CALL_RM64 -> Operation.CALL;
            case Code.RETNQ, Code.RETNQ_IMM16 -> Operation.RETURN;
            case Code.SYSCALL -> Operation.SYSTEM_CALL;
            case Code.CPUID -> Operation.IDENTIFY;
            case Code.RDTSC -> Operation.READ_CLOCK;
            case Code.RDTSCP -> Operation.READ_CLOCK_AND_CPU;
            case Code.RDPID_R64 -> Operation.READ_CPU;
            case Code.RDRAND_R16, Code.RDRAND_R32, Code.RDRAND_R64, Code.RDSEED_R16, Code.RDSEED_R32, Code.RDSEED_R64 ->
                Operation.READ_RANDOM;
            case Code.RDFSBASE_R64 -> Operation.READ_THREAD_POINTER;
            case Code.UD2, Code.HLT -> Operation.ILLEGAL;
            case Code.INT3 -> Operation.BREAKPOINT;
            default -> Operation.ON_HOST;
        };
    }
}
