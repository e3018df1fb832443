package dev.reftorture.aarch64.isa;

/** An encoded instruction. Its fields have the names and the bit numbers of Arm's reference manual. */
public record Word(int value) {
    public int bits(int high, int low) {
        return (value << (31 - high)) >>> (31 - high + low);
    }

    int signed(int high, int low) {
        return (value << (31 - high)) >> (31 - high + low);
    }

    boolean bit(int number) {
        return bits(number, number) == 1;
    }

    int rd() {
        return bits(4, 0);
    }

    int rn() {
        return bits(9, 5);
    }

    int ra() {
        return bits(14, 10);
    }

    int rm() {
        return bits(20, 16);
    }
}
