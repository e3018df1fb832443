package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the linker is told about a library that is to be checked. */
final class Linking {
    private static final long FIRST_ADDRESS = 0x31_0000_0000L;
    private static final long ADDRESS_STEP = 16 << 20;
    private static final int ADDRESSES = 3000;

    private Linking() {}

    /** For the probe's loader, which binds each function when it is first called. */
    static List<String> forTheProbe(Sources sources) {
        return List.of(
                "-shared",
                "-w",
                "-fuse-ld=bfd",
                "-Wl,-z,lazy,-z,norelro,-z,noexecstack,-z,undefs,--wrap=atexit",
                "-Wl,-Ttext-segment=0x" + Long.toHexString(address(sources)));
    }

    /** Leaves out whatever neither the adapter, nor {@code main}, nor a constructor can reach. */
    static List<String> onlyWhatIsReached(Path scratch) throws IOException {
        Path script = Files.writeString(scratch.resolve("exports"), "{ global: torture_*; main; local: *; };\n");
        return List.of("-Wl,--gc-sections", "-Xlinker", "--version-script=" + script);
    }

    /** Where the library lies. A witness names its functions and globals by this place. */
    private static long address(Sources sources) {
        List<String> names = sources.files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        List<String> defines =
                sources.flags().stream().filter(flag -> flag.startsWith("-D")).toList();
        return FIRST_ADDRESS
                + ADDRESS_STEP * Math.floorMod(List.of(names, defines).hashCode(), ADDRESSES);
    }
}
