package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.twin.memory.NativeMemory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the mapping that {@code armv8} gives the twin against a real AArch64 JVM. {@code make test-aarch64} runs it. */
@EnabledIfSystemProperty(named = "reftorture.aarch64-java", matches = ".+")
class HotSpotMappingTest {
    private static final Pattern METHOD = Pattern.compile(
            "Compiled method \\(c2\\)[^\n]*::emit(\\w+).*?\\[MachCode](.*?)\\[/MachCode]", Pattern.DOTALL);
    private static final Pattern BYTES = Pattern.compile("(?m)^\\s*0x\\p{XDigit}+: ([\\p{XDigit} |]+)$");
    /** A barrier, or an access through a register that is neither the stack's nor the thread's. */
    private static final Pattern SHOWN = Pattern.compile(":\t(?:(dmb\t\\w+)|(?!prfm)(\\w+)\t(?!xzr).*\\[(?!sp|x28))");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"+UseLSE, ldaddal, casal", "-UseLSE, ldaxr stlxr, ldaxr stlxr"})
    void c2EmitsWhatTheModelAssumes(String atomics, String add, String compareAndSwap) throws Exception {
        Matcher compiled = METHOD.matcher(output(
                System.getProperty("reftorture.aarch64-java"),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:" + atomics,
                "-XX:-TieredCompilation",
                "-Xbatch",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:CompileCommand=dontinline,*Modes::emit*",
                "-XX:CompileCommand=print,*Modes::emit*",
                "-cp",
                System.getProperty("java.class.path"),
                Modes.class.getName()));
        Map<String, String> emitted = new HashMap<>();
        while (compiled.find()) {
            emitted.put(compiled.group(1), instructions(compiled.group(2)));
        }
        assertThat(emitted)
                .containsOnly(
                        Map.entry("RelaxedLoad", "ldr"),
                        Map.entry("AcquireLoad", "ldar"),
                        Map.entry("VolatileLoad", "ldar"),
                        Map.entry("RelaxedStore", "str"),
                        Map.entry("ReleaseStore", "dmb ish str"),
                        Map.entry("VolatileStore", "stlr"),
                        Map.entry("Add", add),
                        Map.entry("CompareAndSwap", compareAndSwap),
                        Map.entry("AcquireFence", "dmb ishld"),
                        Map.entry("ReleaseFence", "dmb ish"),
                        Map.entry("FullFence", "dmb ish"));
    }

    /** Those of the usual path, which ends at the first return. */
    private String instructions(String printed) throws Exception {
        String digits = BYTES.matcher(printed)
                .results()
                .map(line -> line.group(1).replaceAll("[ |]", ""))
                .collect(Collectors.joining());
        Path code = Files.write(folder.resolve("code"), HexFormat.of().parseHex(digits));
        String listing = output(
                "aarch64-linux-gnu-objdump", "-D", "-bbinary", "-maarch64", "--no-show-raw-insn", code.toString());
        List<String> shown = new ArrayList<>();
        for (Matcher found = SHOWN.matcher(listing.substring(0, listing.indexOf("\tret"))); found.find(); ) {
            shown.add(found.group(1) != null ? found.group(1).replace('\t', ' ') : found.group(2));
        }
        return String.join(" ", shown);
    }

    private String output(String... command) throws Exception {
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int exitCode = process.waitFor();
        assertThat(exitCode).as(Files.readString(log)).isZero();
        return Files.readString(log);
    }

    static final class Modes {
        private static final NativeMemory MEMORY = new NativeMemory();
        private static final int CALLS_TO_COMPILE = 30_000;

        private Modes() {}

        public static void main(String[] args) {
            long word = MEMORY.allocate(Long.BYTES);
            long sum = 0;
            for (int call = 0; call < CALLS_TO_COMPILE; call++) {
                emitRelaxedStore(word);
                emitReleaseStore(word);
                emitVolatileStore(word);
                sum += emitRelaxedLoad(word) + emitAcquireLoad(word) + emitVolatileLoad(word);
                sum += emitAdd(word) + emitCompareAndSwap(word);
                emitAcquireFence();
                emitReleaseFence();
                emitFullFence();
            }
            System.out.println(sum);
        }

        static long emitRelaxedLoad(long word) {
            return MEMORY.load(word, Order.RELAXED);
        }

        static long emitAcquireLoad(long word) {
            return MEMORY.load(word, Order.ACQUIRE);
        }

        static long emitVolatileLoad(long word) {
            return MEMORY.load(word, Order.SEQ_CST);
        }

        static void emitRelaxedStore(long word) {
            MEMORY.store(word, word, Order.RELAXED);
        }

        static void emitReleaseStore(long word) {
            MEMORY.store(word, word, Order.RELEASE);
        }

        static void emitVolatileStore(long word) {
            MEMORY.store(word, word, Order.SEQ_CST);
        }

        static long emitAdd(long word) {
            return MEMORY.getAndAdd(word, 1, Order.RELAXED);
        }

        static long emitCompareAndSwap(long word) {
            return MEMORY.compareAndExchange(word, 1, word, Order.RELAXED);
        }

        static void emitAcquireFence() {
            MEMORY.fence(Order.ACQUIRE);
        }

        static void emitReleaseFence() {
            MEMORY.fence(Order.RELEASE);
        }

        static void emitFullFence() {
            MEMORY.fence(Order.SEQ_CST);
        }
    }
}
