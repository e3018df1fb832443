package dev.reftorture.probe;

import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.link.AddressSpace;

/** Turns the acquire loads of a build into what compilers make of them from ARMv8.3 on, which gcc 12 cannot. */
final class Ldapr {
    private static final int SIZE_AND_REGISTERS = 0xc000_03ff;
    private static final int OPCODE = 0x38bf_c000;

    private Ldapr() {}

    static void replaceAcquireLoads(AddressSpace space) {
        for (Symbol symbol : space.main.file.tables().symbols()) {
            if (symbol.name().startsWith(ProbedBinary.ACQUIRE_LOAD)) {
                long address = space.main.bias + symbol.value();
                space.memory.write(
                        address,
                        Integer.BYTES,
                        ((int) space.memory.read(address, Integer.BYTES) & SIZE_AND_REGISTERS) | OPCODE);
            }
        }
    }

    /** Corrects the listing's text for the instruction that is there now. */
    static String spell(String listed, int instruction) {
        return (instruction & ~SIZE_AND_REGISTERS) == OPCODE ? listed.replaceFirst("^ldar", "ldapr") : listed;
    }
}
