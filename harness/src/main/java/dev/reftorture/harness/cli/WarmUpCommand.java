package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.fork.StartupCache;
import dev.reftorture.harness.text.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** The work that the launcher records, in a folder that it throws away. No answer here matters, only what gets loaded. */
@Command(name = "warm-up", description = "Makes the JVM's start-up cache, so that later commands start sooner.")
final class WarmUpCommand implements Callable<Integer> {
    private static final String LITMUS = """
            C warm-up
            { [x] = 0; }
            P0 (atomic_int* x) { int r0 = atomic_fetch_add_explicit(x, 1, memory_order_release); }
            P1 (atomic_int* x) { int r0 = atomic_load_explicit(x, memory_order_acquire); }
            exists (1:r0=1)
            """;

    /** A JVM has one subject under jcstress, so only one command may use that engine, and with no control. */
    private static final List<String> COMMANDS = List.of(
            "--help",
            "list",
            "litmus warm-up.litmus",
            "check broken.c --out checked",
            "run --profile smoke --subject c,java --engine rc11,armv8 --scenario inc-dec/two-increments",
            "run --profile smoke --subject c-ffm --engine jcstress --scenario calibration/store-buffering");

    @Override
    public Integer call() throws IOException {
        if (!StartupCache.isRecording()) {
            throw new UsageException("Start this as `bin/reftorture warm-up`.");
        }
        Files.writeString(Path.of("warm-up.litmus"), LITMUS);
        String template = new String(NativeFiles.read("c/adapter/template.c"), UTF_8);
        Files.writeString(Path.of("broken.c"), template.replace("memory_order_acquire", "memory_order_relaxed"));
        COMMANDS.forEach(command -> Main.commandLine().execute(command.split(" ", -1)));
        try (Stream<Path> files = Files.walk(Path.of("checked"))) {
            files.filter(file -> file.toString().endsWith(".rc11.json"))
                    .findFirst()
                    .ifPresent(witness -> Main.commandLine().execute("replay", witness.toString()));
        } catch (IOException noCompiler) {
            System.err.println("Nothing to replay: " + noCompiler.getMessage());
        }
        for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            loadOwnClasses(jar);
        }
        return 0;
    }

    private static void loadOwnClasses(String jar) throws IOException {
        try (JarFile entries = new JarFile(jar)) {
            for (String name : entries.stream().map(JarEntry::getName).toList()) {
                if (name.startsWith("dev/reftorture/") && name.endsWith(".class") && !name.contains("/junit/")) {
                    Class.forName(
                            name.replace(".class", "").replace('/', '.'), false, WarmUpCommand.class.getClassLoader());
                }
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(jar + " is damaged.", e);
        }
    }
}
