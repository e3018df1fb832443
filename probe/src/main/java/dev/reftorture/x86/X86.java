package dev.reftorture.x86;

import dev.reftorture.probe.cpu.Caller;
import dev.reftorture.probe.cpu.CodeCache;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.link.Stub;
import dev.reftorture.probe.link.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The x86-64 code of one address space, decoded as it is reached. */
public final class X86 implements Cpu {
    private final Words memory;
    private final UnusedResults unused;
    private final CodeCache<Instruction> decoded = new CodeCache<>();

    public X86(Words memory) {
        this.memory = memory;
        unused = new UnusedResults(address -> Decoder.decode(bytesAt(memory, address), address));
    }

    /** The instruction at an address, in Intel's spelling. */
    public static String spell(Words memory, long address) {
        return Decoder.read(bytesAt(memory, address), address).toString();
    }

    @Override
    public Core coreFor(Guest guest) {
        return new Core() {
            @Override
            public long run(long stackTop, long function, long[] arguments, long exit) {
                return new Invocation(X86.this, guest).run(stackTop, function, arguments, exit);
            }

            @Override
            public long resume(Continuation from, long exit) {
                return new Invocation(X86.this, guest).resume(from, exit);
            }

            @Override
            public boolean ignoresResult() {
                Caller call = guest.stack().callers();
                return call != null && unused.isUnused(call);
            }
        };
    }

    /** The thread got here from the instruction at {@code pc}. */
    Instruction at(long address, Guest guest, long pc) {
        Instruction known = decoded.at(address);
        if (known != null) {
            return known;
        }
        Stub stub = guest.enter(address, pc);
        return decoded.keep(
                address,
                stub == null
                        ? Decoder.decode(bytesAt(memory, address), address)
                        : Instruction.of(address, Operation.STUB, stub));
    }

    private static byte[] bytesAt(Words memory, long address) {
        return ByteBuffer.allocate(Decoder.LONGEST + 1)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(memory.read(address, Long.BYTES))
                .putLong(memory.read(address + Long.BYTES, Long.BYTES))
                .array();
    }

    /** Whether the instruction at an address, or one of the next two, masks bits. */
    public static boolean masks(Words memory, long address) {
        long next = address;
        for (int index = 0; index < 3; index++) {
            Instruction instruction = Decoder.decode(bytesAt(memory, next), next);
            if (instruction.operation() == Operation.AND || instruction.operation() == Operation.OR) {
                return true;
            }
            next = instruction.next();
        }
        return false;
    }
}
