package dev.reftorture.harness.builtin;

import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.scenarios.UnderTest;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ListedTest;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.builtin.Explorability;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jcstress classes on a class path. They are loaded here and not initialised, so their code runs only in forks. */
public final class UserScenarios {
    private static final String HOW_TO_COMPILE =
            "Compile with jcstress-core 0.16 and its annotation processor (javac -proc:full).";

    private UserScenarios() {}

    /** The user's scenarios, or with no class path the built-in ones. */
    public static List<ScenarioClass> orBuiltIn(@Nullable String classPath) {
        return classPath == null ? Catalogue.all() : on(classPath);
    }

    /** In order of id. Throws a {@link UsageException} if there are none, or one cannot be loaded. */
    private static List<ScenarioClass> on(String classPath) {
        List<Path> entries = entriesOf(classPath);
        List<ScenarioClass> found;
        try {
            found = in(loaderOf(entries), entries);
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(classPath, e);
        }
        if (found.isEmpty()) {
            throw new UsageException(
                    "No " + ListedTest.LIST + " on " + classPath + " names a jcstress test. " + HOW_TO_COMPILE);
        }
        return found;
    }

    /** It is never closed, since its classes are in use until the process ends. */
    public static URLClassLoader loaderOf(List<Path> entries) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : entries) {
            urls.add(entry.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), UserScenarios.class.getClassLoader());
    }

    /** Takes the loader of these entries. */
    public static List<ScenarioClass> in(URLClassLoader loader, List<Path> entries) throws IOException {
        Map<String, ScenarioClass> found = new TreeMap<>();
        for (URL list : Collections.list(loader.findResources(ListedTest.LIST))) {
            for (ListedTest test : read(list)) {
                add(found, load(test, loader, entries), loader);
            }
        }
        return List.copyOf(found.values());
    }

    private static UsageException unreadable(String classPath, Exception cause) {
        return new UsageException("Cannot read the class path " + classPath + ": " + cause, cause);
    }

    /** reftorture's own jars may be on the path too, and their scenarios are not the user's. */
    private static void add(Map<String, ScenarioClass> found, ScenarioClass scenario, ClassLoader loader) {
        if (!loader.equals(scenario.type().getClassLoader())) {
            return;
        }
        ScenarioClass earlier = found.putIfAbsent(scenario.id(), scenario);
        if (earlier != null && earlier.type() != scenario.type()) {
            throw new UsageException(earlier.type().getName() + " and "
                    + scenario.type().getName() + " both have the id " + scenario.id() + ".");
        }
    }

    /** Throws a {@link UsageException} for one that does not exist. */
    public static List<Path> entriesOf(String classPath) {
        List<Path> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            boolean everyJar = entry.equals("*") || entry.endsWith(File.separator + "*");
            Path path = Path.of(everyJar ? entry.substring(0, entry.length() - 1) : entry);
            if (!Files.exists(path)) {
                throw new UsageException("--class-path names " + path + ", which does not exist.");
            }
            if (everyJar) {
                try (Stream<Path> files = Files.list(path.toAbsolutePath())) {
                    files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .forEach(entries::add);
                } catch (IOException | UncheckedIOException e) {
                    throw unreadable(classPath, e);
                }
            } else {
                entries.add(path.toAbsolutePath());
            }
        }
        return entries;
    }

    private static List<ListedTest> read(URL list) {
        try {
            return ListedTest.read(list, "");
        } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new UsageException(list + " is damaged, or from another jcstress. " + HOW_TO_COMPILE, e);
        }
    }

    private static ScenarioClass load(ListedTest test, ClassLoader loader, List<Path> entries) {
        try {
            Class<?> type = Class.forName(test.binaryName(), false, loader);
            ClassFiles files = new ClassFiles(loader);
            String subject = ClassFiles.nameOf(UnderTest.class);
            boolean usesSubject = files.reachableFrom(type).stream()
                    .flatMap(ClassFiles::ownersUsedBy)
                    .anyMatch(subject::equals);
            String unexplorable =
                    usesSubject ? new Explorability(type, files).obstacle().orElse(null) : null;
            return new ScenarioClass(
                    type,
                    new ScenarioClass.Foreign(
                            entries.stream().map(Path::toString).toList(), test, usesSubject, unexplorable));
        } catch (ClassNotFoundException | LinkageError | IllegalArgumentException e) {
            throw new UsageException("Cannot load the test " + test.binaryName() + " from --class-path: " + e, e);
        }
    }
}
