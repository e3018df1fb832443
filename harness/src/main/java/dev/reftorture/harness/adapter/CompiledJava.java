package dev.reftorture.harness.adapter;

import dev.reftorture.api.RefCountAdapter;
import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.InterpretedClasses;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.runner.Subject;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's Java files, which are one adapter or some jcstress classes. */
abstract class CompiledJava implements CheckedCode {
    private static final Duration LONGEST_CALL = Duration.ofSeconds(30);

    private final JavaSources sources;
    private final List<Path> classPath;

    private CompiledJava(JavaSources sources, List<Path> classPath) {
        this.sources = sources;
        this.classPath = classPath;
    }

    /** Takes the jar that the sources were compiled into, and the names of its entries. */
    static CheckedCode of(JavaSources sources, Path jar, Set<String> entries) throws IOException {
        List<Path> classPath =
                Stream.concat(Stream.of(jar), sources.libraries().stream()).toList();
        URLClassLoader loader = UserScenarios.loaderOf(classPath);
        List<AdapterClass> adapters = new ArrayList<>();
        for (String entry : entries) {
            Class<?> type = entry.endsWith(".class")
                    ? load(entry.substring(0, entry.lastIndexOf('.')).replace('/', '.'), loader)
                    : Object.class;
            if (RefCountAdapter.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
                adapters.add(new AdapterClass(type));
            }
        }
        List<ScenarioClass> tests = UserScenarios.in(loader, classPath).stream()
                .filter(test -> entries.contains(ClassFiles.nameOf(test.type()) + ".class"))
                .toList();
        if (adapters.isEmpty() && tests.isEmpty()) {
            throw new UsageException(
                    sources.label() + " has no ObjectAdapter, no MemoryAdapter and no class with @JCStressTest.");
        } else if (adapters.size() > (tests.isEmpty() ? 1 : 0)) {
            throw new UsageException("Check one adapter at a time, apart from jcstress classes. These files have "
                    + Prose.some(Stream.concat(
                                    adapters.stream().map(AdapterClass::label),
                                    tests.stream().map(test -> test.type().getSimpleName()))
                            .toList())
                    + ".");
        }
        return tests.isEmpty()
                ? new OfAdapter(sources, classPath, adapters.getFirst())
                : new OfTests(sources, classPath, tests);
    }

    @Override
    public String label() {
        return sources.label();
    }

    @Override
    public Fork fork(List<String> jvmFlags) {
        return new Fork(Stream.concat(Stream.of("-ea"), jvmFlags.stream()).toList())
                .alsoOn(classPath.stream().map(Path::toString).toList());
    }

    @Override
    public Map<String, Path> sourceFiles() {
        return sources.files().stream()
                .map(Path::of)
                .collect(Collectors.toMap(
                        file -> String.valueOf(file.getFileName()), Path::toAbsolutePath, (first, _) -> first));
    }

    Origin origin() {
        return new Origin.Checked(Path.of("").toAbsolutePath().toString(), sources.files(), List.of());
    }

    private static Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            throw new UsageException("Cannot load " + name + ": " + e, e);
        }
    }

    private static final class OfAdapter extends CompiledJava {
        private final AdapterClass adapter;

        OfAdapter(JavaSources sources, List<Path> classPath, AdapterClass adapter) {
            super(sources, classPath);
            this.adapter = adapter;
            try {
                JavaAdapter.validate(adapter);
            } catch (IllegalArgumentException | LinkageError e) {
                throw new UsageException(String.valueOf(e.getMessage()), e);
            }
        }

        @Override
        public List<Engine> defaultModels() {
            return JavaAdapter.defaultEngines(adapter).stream()
                    .filter(Engine::isExplorer)
                    .toList();
        }

        @Override
        public Optional<String> refusal(Engine engine) {
            return JavaAdapter.refusal(adapter, engine).map(why -> engine.id() + why);
        }

        @Override
        public List<Scenario> scenariosUnder(Engine engine) {
            return JavaAdapter.scenariosOf(adapter, engine.kind());
        }

        @Override
        public PlannedCell cell(CellId id) {
            return id.engine().isExplorer()
                            && id.variant() == null
                            && AdapterScenarios.has(adapter.offered(), id.scenario())
                    ? PlannedCell.of(id, 1)
                    : super.cell(id);
        }

        @Override
        public Subject subjectUnder(Engine engine) {
            return new JavaAdapter(adapter, LONGEST_CALL, origin());
        }
    }

    private static final class OfTests extends CompiledJava {
        private final List<ScenarioClass> tests;

        OfTests(JavaSources sources, List<Path> classPath, List<ScenarioClass> tests) {
            super(sources, classPath);
            this.tests = tests;
            if (tests.stream().anyMatch(ScenarioClass::usesSubject)) {
                throw new UsageException(
                        label() + " tests reftorture's own runtime. Compile it, and use run --class-path.");
            }
        }

        @Override
        public List<Engine> defaultModels() {
            return List.of(Engine.JMM);
        }

        @Override
        public Optional<String> refusal(Engine engine) {
            return Optional.of(engine.id() + " does not run jcstress classes.")
                    .filter(_ ->
                            engine == Engine.RC11 || engine == Engine.NATIVE || engine.kind() == Engine.Kind.LINCHECK);
        }

        @Override
        public List<Scenario> scenariosUnder(Engine engine) {
            return tests.stream().map(BuiltInCells::describe).toList();
        }

        @Override
        public List<PlannedCell> cellsUnder(Engine engine) {
            return PlannedCell.backedWithinScenarios(tests.stream()
                    .flatMap(test -> BuiltInCells.ofOwnCode(test, label(), engine).stream())
                    .toList());
        }

        @Override
        public Subject subjectUnder(Engine engine) {
            return engine.isExplorer()
                    ? new InterpretedClasses(tests, origin())
                    : new BuiltInSubject(SubjectName.OWN, tests, origin());
        }
    }
}
