package dev.reftorture.harness.adapter;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.runner.Subject;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A user's code, compiled, as {@code check}, {@code audit} and {@code replay} plan with it. */
public interface CheckedCode {
    /** Runs none of the code. Throws a {@link UsageException} if it does not build. */
    static CheckedCode compile(AdapterSources sources, @Nullable String classPath) {
        if (sources.files().stream().anyMatch(JavaSources::isJava)) {
            return JavaSources.of(sources, classPath).compile();
        } else if (classPath != null) {
            throw new UsageException("--class-path is for Java files.");
        }
        return NativeCode.compile(sources, Toolchain.fromEnvironment());
    }

    /** Its name in results. */
    String label();

    /** The models that judge it when none is named, the language's own first. */
    List<Engine> defaultModels();

    /** Why an engine cannot run this kind of code, as a sentence. */
    Optional<String> refusal(Engine engine);

    List<Scenario> scenariosUnder(Engine engine);

    /** Whether it has its own {@code main}, which is its one scenario. */
    default boolean isProgram() {
        return false;
    }

    /** Every control that its cells may have. */
    default List<Control> controls() {
        return AdapterCells.CONTROLS;
    }

    /** With their controls. */
    default List<PlannedCell> cellsUnder(Engine engine) {
        return AdapterCells.of(label(), engine, scenariosUnder(engine));
    }

    /** Throws a {@link UsageException} unless the code has this scenario. */
    default PlannedCell cell(CellId id) {
        return cellsUnder(id.engine()).stream()
                .filter(cell -> cell.id().equals(id))
                .map(cell -> cell.backedBy(List.of()))
                .findFirst()
                .orElseThrow(() -> new UsageException(label() + " has no scenario '" + id.scenario() + "'"));
    }

    /** It has the interface that the engine's runner needs. */
    Subject subjectUnder(Engine engine);

    /** Starts a child that can load it. */
    default Fork fork(List<String> jvmFlags) {
        return new Fork(jvmFlags);
    }

    /** The paths of the user's files, by the names that traces give them. */
    Map<String, Path> sourceFiles();
}
