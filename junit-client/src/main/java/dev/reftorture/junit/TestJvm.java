package dev.reftorture.junit;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** What a child needs of the JVM that runs the tests, however a build tool or an IDE started that. */
final class TestJvm {
    private static final String PASSED_ON = "-D.*|--enable-preview|--add-(opens|exports)=(java|jdk)\\..*";

    /** These name a port, a class or a JDK that is the test JVM's own. */
    private static final String KEPT_BACK =
            "-D(com\\.sun\\.management\\.|jdk\\.module\\.|java\\.(home=|class\\.path|security\\.manager|system\\.class\\.loader)).*";

    private TestJvm() {}

    static List<String> flags() {
        return arguments()
                .filter(flag -> flag.matches(PASSED_ON) && !flag.matches(KEPT_BACK))
                .toList();
    }

    /** Writes a jar that is only a manifest, since a project's class path can be too long for a command line. */
    static void writeClassPath(Class<?> adapter, Path jar) throws IOException {
        Set<String> urls = new LinkedHashSet<>();
        for (Class<?> type : List.of(adapter, TestJvm.class)) {
            for (ClassLoader loader = type.getClassLoader(); loader != null; loader = loader.getParent()) {
                if (loader instanceof URLClassLoader listed) {
                    Arrays.stream(listed.getURLs()).map(TestJvm::escaped).forEach(urls::add);
                }
            }
        }
        for (Path entry : launchPath()) {
            urls.add(entry.toAbsolutePath().toUri().toASCIIString());
        }
        CodeSource source = adapter.getProtectionDomain().getCodeSource();
        if (source != null && source.getLocation() != null) {
            urls.add(escaped(source.getLocation()));
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", urls));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    /** Modules become entries of the class path, and so do the tests that were patched into one. */
    private static List<Path> launchPath() throws IOException {
        List<Path> entries = new ArrayList<>();
        arguments()
                .filter(flag -> flag.startsWith("--patch-module="))
                .forEach(flag -> entries.addAll(split(flag.replaceFirst("--patch-module=[^=]*=", ""))));
        entries.addAll(split(System.getProperty("java.class.path", "")));
        for (Path entry : split(System.getProperty("jdk.module.path", ""))) {
            entries.add(entry);
            if (Files.isDirectory(entry) && !Files.exists(entry.resolve("module-info.class"))) {
                try (Stream<Path> modules = Files.list(entry)) {
                    modules.sorted().forEach(entries::add);
                }
            }
        }
        return entries;
    }

    private static List<Path> split(String path) {
        return Arrays.stream(path.split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** Some loaders keep spaces in their URLs, and in a manifest a space separates entries. */
    private static String escaped(URL url) {
        return url.toExternalForm().replace(" ", "%20");
    }

    private static Stream<String> arguments() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream();
    }
}
