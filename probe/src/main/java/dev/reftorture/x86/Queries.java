package dev.reftorture.x86;

import dev.reftorture.probe.cpu.Guest;

/** The instructions that ask about the machine. */
final class Queries {
    /** "GenuineIntel", as {@code ebx}, {@code edx} and {@code ecx} spell it. */
    private static final long[] VENDOR = {0x756e_6547, 0x4965_6e69, 0x6c65_746e};

    private static final long FAMILY = 0x600;

    /** What every x86-64 has, and {@code cmpxchg16b}. Code that asks then takes its plainest path. */
    private static final long BASELINE = 0x0708_8111;

    private static final long WIDE_COMPARE_EXCHANGE = 1 << 13;

    private Queries() {}

    static void answer(Instruction instruction, Registers registers) {
        Guest guest = registers.guest;
        long pc = instruction.address();
        switch (instruction.operation()) {
            case IDENTIFY -> identify(registers);
            case READ_CLOCK, READ_CLOCK_AND_CPU -> {
                long ticks = guest.read(Guest.Reading.CLOCK, pc);
                registers.set(Registers.RAX, Integer.BYTES, ticks);
                registers.set(Registers.RDX, Integer.BYTES, ticks >>> Integer.SIZE);
                if (instruction.operation() == Operation.READ_CLOCK_AND_CPU) {
                    registers.set(Registers.RCX, Integer.BYTES, guest.read(Guest.Reading.CPU, pc));
                }
            }
            case READ_CPU -> registers.set(instruction.first(), guest.read(Guest.Reading.CPU, pc));
            case READ_RANDOM -> {
                registers.set(instruction.first(), guest.read(Guest.Reading.RANDOM, pc));
                registers.flags.unpack(0);
                registers.flags.carry = true;
            }
            case READ_THREAD_POINTER -> registers.set(instruction.first(), guest.threadPointer());
            default -> throw new IllegalArgumentException(instruction.operation() + " asks nothing.");
        }
    }

    private static void identify(Registers registers) {
        long[] values = registers.values;
        int leaf = (int) values[Registers.RAX];
        long number = registers.guest.read(Guest.Reading.FEATURES, registers.pc);
        values[Registers.RAX] = leaf == 0 ? 1 : leaf == 1 ? FAMILY : 0;
        values[Registers.RBX] = leaf == 0 ? VENDOR[0] : leaf == 1 ? number << 24 : 0;
        values[Registers.RDX] = leaf == 0 ? VENDOR[1] : leaf == 1 ? BASELINE : 0;
        values[Registers.RCX] = leaf == 0 ? VENDOR[2] : leaf == 1 ? WIDE_COMPARE_EXCHANGE : 0;
    }
}
