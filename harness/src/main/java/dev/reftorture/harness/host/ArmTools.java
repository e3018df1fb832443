package dev.reftorture.harness.host;

import dev.reftorture.aarch64.Build;
import dev.reftorture.aarch64.unicorn.Unicorn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The packages that exploring AArch64 machine code needs. */
public final class ArmTools {
    private static final boolean HAS_UNICORN = Unicorn.isInstalled();

    private ArmTools() {}

    /** If any is missing, a sentence that ends with the command to install it. */
    public static Optional<String> missing(boolean forCxx) {
        List<String> packages = new ArrayList<>();
        if (!Programs.isInstalled(Build.TOOLS + "gcc")) {
            packages.addAll(List.of("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"));
        }
        if (forCxx && !Programs.isInstalled(Build.TOOLS + "g++")) {
            packages.add("g++-aarch64-linux-gnu");
        }
        if (!HAS_UNICORN) {
            packages.add("libunicorn2");
        }
        return packages.isEmpty()
                ? Optional.empty()
                : Optional.of("armv8 runs AArch64 machine code, and needs: sudo apt-get install "
                        + String.join(" ", packages));
    }
}
