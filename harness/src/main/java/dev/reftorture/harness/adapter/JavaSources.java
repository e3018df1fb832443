package dev.reftorture.harness.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.cache.Scratch;
import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/** Java files as they were typed, and the libraries that they need. */
public record JavaSources(List<String> files, List<Path> libraries) {
    private static final SizeLimit SIZE = SizeLimit.mebibytes(16);
    private static final Pattern PACKAGE = Pattern.compile("(^|\\*/)\\s*package\\s+[\\w.]+\\s*;", Pattern.MULTILINE);
    private static final int MOST_ERRORS = 20;

    /** A file in any encoding that we read. As with {@code java File.java}, its name need not be its class's. */
    private static final class Text extends SimpleJavaFileObject {
        private final String name;
        private final String text;

        Text(String name, String text) {
            super(Path.of(name).toUri(), Kind.SOURCE);
            this.name = name;
            this.text = text;
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info");
        }
    }

    public static boolean isJava(String file) {
        return file.endsWith(".java");
    }

    /** Throws a {@link UsageException} unless all the files are Java, and there are no compiler flags. */
    public static JavaSources of(AdapterSources sources, @Nullable String classPath) {
        if (!sources.files().stream().allMatch(JavaSources::isJava)) {
            throw new UsageException("Name Java files alone. Their libraries go after --class-path.");
        } else if (sources.compileCommands() != null) {
            throw new UsageException(NativeCode.ONLY_FOR_C);
        } else if (!sources.flags().isEmpty()) {
            throw new UsageException("Flags after -- are for C and C++. Java's libraries go after --class-path.");
        }
        return new JavaSources(sources.files(), classPath == null ? List.of() : UserScenarios.entriesOf(classPath));
    }

    public String label() {
        return String.valueOf(Path.of(files.getFirst()).getFileName());
    }

    /**
     * Runs none of the code. Throws a {@link UsageException} unless it compiles, to one adapter or to jcstress classes.
     */
    public CheckedCode compile() {
        try (Scratch scratch = new Scratch()) {
            SortedMap<String, byte[]> compiled = compileIn(scratch.folder());
            List<String> contents = new ArrayList<>();
            compiled.forEach(
                    (name, bytes) -> contents.add(name + Base64.getEncoder().encodeToString(bytes)));
            Path jar = scratch.cached(contents, folder -> writeJar(compiled, folder.resolve("classes.jar")))
                    .resolve("classes.jar");
            return CompiledJava.of(this, jar, compiled.keySet());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot compile " + label() + ": " + Causes.of(e), e);
        }
    }

    private SortedMap<String, byte[]> compileIn(Path scratch) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        if (javac == null) {
            throw new UsageException(
                    "Checking Java files needs a JDK, and " + System.getProperty("java.home") + " has no compiler.");
        }
        Path classes = Files.createDirectory(scratch.resolve("classes"));
        String classPath = Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        libraries.stream().map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = List.of(
                "-g",
                "-proc:full",
                "-implicit:none",
                "-d",
                classes.toString(),
                "-s",
                scratch.toString(),
                "-sourcepath",
                "",
                "-cp",
                classPath);
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager = javac.getStandardFileManager(problems, Locale.ROOT, UTF_8)) {
            JavaCompiler.CompilationTask task =
                    javac.getTask(Writer.nullWriter(), manager, problems, options, null, texts());
            // No processor of the libraries' runs.
            task.setProcessors(List.of(new JCStressTestProcessor()));
            if (!task.call()) {
                throw new UsageException(label() + " does not compile:\n"
                        + problems.getDiagnostics().stream()
                                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                                .limit(MOST_ERRORS)
                                .map(Object::toString)
                                .collect(Collectors.joining("\n")));
            }
        }
        SortedMap<String, byte[]> compiled = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(classes)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                compiled.put(classes.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        return compiled;
    }

    /** jcstress cannot compile a test that has no package, so such files get one. */
    private List<Text> texts() {
        List<Text> read = files.stream()
                .distinct()
                .map(file -> new Text(file, SavedText.read(Path.of(file), SIZE).text()))
                .toList();
        boolean needsPackage = read.stream().anyMatch(file -> file.text.contains("JCStressTest"))
                && read.stream().noneMatch(file -> PACKAGE.matcher(file.text).find());
        return needsPackage
                ? read.stream()
                        .map(file -> new Text(file.name, "package unnamed; " + file.text))
                        .toList()
                : read;
    }

    private static void writeJar(Map<String, byte[]> entries, Path file) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
    }
}
