package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Rust compiler that a toolchain names. */
public final class Rustc {
    static final String ARM = "aarch64-unknown-linux-gnu";

    /** The first with {@code PanicInfo::message}, which the probe's part of the run-time library needs. */
    private static final int OLDEST = 81;

    private static final String HOW_TO_GET_IT =
            " Install it with rustup or from conda-forge, or name another in RUSTC.";
    private static final Map<String, Rustc> KNOWN = new ConcurrentHashMap<>();

    private final String command;
    private final String description;
    private final Path sysroot;

    private Rustc(String command) {
        this.command = command;
        try (Scratch scratch = new Scratch()) {
            description = tool().with("--version", "--verbose").run(scratch.folder());
            sysroot = Path.of(
                    tool().with("--print", "sysroot").run(scratch.folder()).strip());
        } catch (BuildException e) {
            throw new BuildException(
                    "Rust needs rustc 1." + OLDEST + " or later, and " + command + " does not run." + HOW_TO_GET_IT, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Matcher release = Pattern.compile("1\\.(\\d{1,4})\\..*").matcher(field("release"));
        if (!release.matches() || Integer.parseInt(release.group(1)) < OLDEST) {
            throw new BuildException(
                    "Rust needs rustc 1." + OLDEST + " or later, and this is " + version() + "." + HOW_TO_GET_IT);
        }
    }

    /** Throws a {@link BuildException} if it is missing or too old. */
    public static Rustc of(Toolchain toolchain) {
        return KNOWN.computeIfAbsent(toolchain.rustc(), Rustc::new);
    }

    public String version() {
        return description.lines().findFirst().orElse("");
    }

    /** A sentence that ends with the command to install it, if it is lacking. */
    public Optional<String> lackOfTheArmTarget() {
        if (Files.isDirectory(sysroot.resolve("lib/rustlib/" + ARM + "/lib"))) {
            return Optional.empty();
        }
        return Optional.of("armv8 needs Rust's target for AArch64: "
                + (Files.isDirectory(sysroot.resolve("conda-meta"))
                        ? "conda install -p " + sysroot + " -c conda-forge rust-std-" + ARM + "=" + field("release")
                        : "rustup target add " + ARM));
    }

    Tool tool() {
        return Tool.of(command);
    }

    /** The one that came with it, if any did. */
    Tool cargo() {
        Path own = sysroot.resolve("bin/cargo");
        return Tool.of(Files.isExecutable(own) ? own.toString() : "cargo").withVariable("RUSTC", command);
    }

    String host() {
        return field("host");
    }

    /** Differs from one compiler to the next. */
    String identity() {
        return description + sysroot;
    }

    String libraryOfLlvm(Path scratch) throws IOException {
        return Pattern.compile("libLLVM\\S* => (/.*) \\(")
                .matcher(Tool.of("ldd", sysroot.resolve("bin/rustc").toString()).run(scratch))
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElseThrow(() -> new BuildException(version()
                        + " has LLVM linked into it, and the probe needs that as a library." + HOW_TO_GET_IT));
    }

    private String field(String name) {
        return description
                .lines()
                .filter(line -> line.startsWith(name + ": "))
                .map(line -> line.substring(name.length() + 2))
                .findFirst()
                .orElse("");
    }
}
