package dev.reftorture.harness.host;

import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.reports.results.Host;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The machine that this process runs on. */
public final class ThisHost {
    public static final String X86_64 = "x86_64";

    private ThisHost() {}

    /** The id names the kind of machine and not the machine, so that shards from a pool of runners merge. */
    public static Host describe() {
        RuntimeBuilds.Compiler compiler = RuntimeBuilds.compiler();
        return describe(compiler.version(), List.of(compiler.flags().split(" ")));
    }

    /** The same, with the compiler of other code than the built-in runtime. */
    public static Host describe(@Nullable String compiler, List<String> flags) {
        String arch = arch();
        List<String> cpuInfo = lines("/proc/cpuinfo");
        // Older qemu-user shows its host's processor, and only an x86 one has a vendor_id. Newer ones must be declared.
        boolean emulated = Boolean.getBoolean("reftorture.emulated")
                || (!arch.equals(X86_64) && field(cpuInfo, "vendor_id", ':').isPresent());
        String cpu = field(cpuInfo, "model name", ':')
                .or(() -> field(cpuInfo, "CPU part", ':')
                        .map(part -> "implementer "
                                + field(cpuInfo, "CPU implementer", ':').orElse("unknown") + ", part " + part))
                .orElse("unknown");
        String kernel = System.getProperty("os.name") + " " + System.getProperty("os.version");
        return new Host(
                System.getProperty("os.name").toLowerCase(Locale.ROOT) + "-" + arch + (emulated ? "-emulated" : ""),
                arch,
                cpu,
                emulated,
                Runtime.getRuntime().availableProcessors(),
                field(lines("/etc/os-release"), "PRETTY_NAME", '=')
                        .map(name -> name.replace("\"", "") + ", " + kernel)
                        .orElse(kernel),
                System.getProperty("java.vendor") + " " + Runtime.version(),
                compiler,
                flags);
    }

    public static String arch() {
        return System.getProperty("os.arch").replace("amd64", X86_64);
    }

    private static Optional<String> field(List<String> lines, String name, char separator) {
        return lines.stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(separator) + 1).strip())
                .findFirst();
    }

    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(Path.of(file), StandardCharsets.ISO_8859_1);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
