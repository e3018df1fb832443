package dev.reftorture.probe.elf;

import java.util.Arrays;
import java.util.Optional;

/** The instruction sets that the probe can run. */
public enum Architecture {
    X86_64(62, "x86-64", "x86_64-linux-gnu"),
    AARCH64(183, "AArch64", "aarch64-linux-gnu");

    private final int number;
    private final String title;
    private final String triplet;

    Architecture(int number, String title, String triplet) {
        this.number = number;
        this.title = title;
        this.triplet = triplet;
    }

    public static Architecture ofHost() {
        return System.getProperty("os.arch").equals("aarch64") ? AARCH64 : X86_64;
    }

    static Optional<Architecture> numbered(int number) {
        return Arrays.stream(values()).filter(known -> known.number == number).findFirst();
    }

    public String title() {
        return title;
    }

    /** What Debian calls the folders of its libraries and headers. */
    public String triplet() {
        return triplet;
    }
}
