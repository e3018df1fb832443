package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.Architecture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Debian's cross compiler also reads the headers that are installed for the host. Those may describe the host's CPU,
 * as Concurrency Kit's do, and compile away the fences that AArch64 needs.
 */
public final class HostHeaders {
    private static final String HOST = Architecture.ofHost().triplet();
    private static final String TARGET = Architecture.AARCH64.triplet();
    private static final Pattern INSTALLED = Pattern.compile("(/usr/(local/)?(include|lib\\w*)|/opt)/.*");

    private HostHeaders() {}

    /** Points each folder of the host's at its AArch64 twin. One with no twin comes last, behind the C library's own. */
    static List<String> retargeted(List<String> flags) {
        List<String> all = new ArrayList<>();
        for (int index = 0; index < flags.size(); index++) {
            boolean apart = flags.get(index).matches("-I|-isystem") && index + 1 < flags.size();
            String flag = apart ? flags.get(index) + flags.get(++index) : flags.get(index);
            String folder = flag.replaceFirst("^(-I|-isystem)", "");
            if (folder.equals(flag) || !folder.contains(HOST) || HOST.equals(TARGET)) {
                all.add(flag);
            } else {
                String twin = folder.replace(HOST, TARGET);
                all.add("-idirafter" + (Files.isDirectory(Path.of(twin)) ? twin : folder));
            }
        }
        return all;
    }

    /** Records the installed headers of a build that lie in no folder of AArch64's. */
    static void record(List<Unit> units, ProbedBinary binary) throws IOException {
        Files.write(
                fileOf(binary),
                units.stream()
                        .flatMap(unit -> Inclusion.in(unit.text()).stream())
                        .map(header -> header.file().normalize().toString())
                        .filter(header -> !HOST.equals(TARGET)
                                && INSTALLED.matcher(header).matches()
                                && !header.contains(TARGET))
                        .distinct()
                        .toList());
    }

    /** Of a cross build's headers, those that are surely the host's. */
    public static List<String> certain(ProbedBinary binary) {
        return recorded(binary).stream().filter(header -> header.contains(HOST)).toList();
    }

    /** Those that may be: no installed package for AArch64 has them. */
    public static List<String> possible(ProbedBinary binary) {
        List<String> headers = recorded(binary);
        try (Scratch scratch = new Scratch()) {
            Path owners = scratch.folder().resolve("owners");
            Tool.of("dpkg-query", "--search").with(headers).printInto(owners);
            Set<String> forArm = Files.readAllLines(owners).stream()
                    .filter(line -> line.contains(":arm64"))
                    .map(line -> line.substring(line.indexOf(": ") + 2))
                    .collect(Collectors.toSet());
            return headers.stream().filter(header -> !forArm.contains(header)).toList();
        } catch (IOException noPackageManager) {
            return headers;
        }
    }

    private static List<String> recorded(ProbedBinary binary) {
        try {
            return Files.readAllLines(fileOf(binary));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path fileOf(ProbedBinary binary) {
        return binary.folder().resolve("host-headers.txt");
    }
}
