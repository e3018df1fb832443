package dev.reftorture.harness.run;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.json.BadResultsException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Status;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code --resume} takes over from the results in an output folder. */
public final class EarlierRun {
    private EarlierRun() {}

    /** The planned cells that have their answer. It refuses results that would not be this run's own. */
    public static Map<CellId, Cell> settledCells(Path out, Plan plan, List<String> classPath) {
        Results earlier = read(out);
        ThisBuild build = ThisBuild.describe();
        require(
                earlier.hosts().equals(List.of(plan.invocation().host())),
                out,
                "come from another host, JDK or compiler");
        for (Run run : earlier.runs()) {
            require(
                    run.version().equals(build.version()) && Objects.equals(run.commit(), build.commit()),
                    out,
                    "come from another build of reftorture");
            require(
                    Objects.equals(plan.invocation().profile(), run.profile()),
                    out,
                    "are of the profile " + run.profile());
            require(
                    Objects.equals(plan.invocation().setup(), run.setup()),
                    out,
                    "come from another class path or other JVM flags");
            for (Path code : unversionedCode(classPath, build)) {
                require(!changedSince(run.started(), code), out, "are older than " + code);
            }
        }
        Map<List<@Nullable String>, CellId> planned = new HashMap<>();
        plan.cells().stream()
                .map(PlannedCell::id)
                .forEach(id -> planned.put(
                        Arrays.asList(
                                id.scenario(),
                                id.subject(),
                                id.variant(),
                                id.engine().id()),
                        id));
        Map<CellId, Set<String>> configurations = new HashMap<>();
        for (Batch batch : plan.batches()) {
            batch.cells()
                    .forEach(cell -> configurations
                            .computeIfAbsent(cell.id(), _ -> new HashSet<>())
                            .addAll(Stream.ofNullable(batch.jvm())
                                    .map(Jvm::name)
                                    .toList()));
        }
        Map<CellId, Cell> settled = new HashMap<>();
        // A soak has a new seed each time, so it starts again. A defect that it found stands.
        for (Cell cell : earlier.cells().stream()
                .filter(saved -> !SoakPlan.owns(saved) || saved.status() == Status.DEFECT)
                .toList()) {
            CellId id = planned.get(Arrays.asList(cell.scenario(), cell.subject(), cell.variant(), cell.engine()));
            if (id == null) {
                throw refusal(out, "have cells that these filters leave out, which would be lost");
            }
            boolean hadEveryTurn = cell.configurations().containsAll(configurations.getOrDefault(id, Set.of()));
            if (cell.status().ran()
                    && !cell.status().open()
                    && (hadEveryTurn || cell.status().failed())) {
                settled.put(id, cell);
            }
        }
        return settled;
    }

    /** What can change while the version and the commit stay: a user's classes, and the jars of an edited checkout. */
    private static List<Path> unversionedCode(List<String> classPath, ThisBuild build) {
        Stream<String> ours = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !build.isOfItsCommit() && entry.endsWith(".jar"));
        return Stream.concat(classPath.stream(), ours).distinct().map(Path::of).toList();
    }

    private static boolean changedSince(Instant time, Path code) {
        try (Stream<Path> newer = Files.find(
                code,
                Integer.MAX_VALUE,
                (file, about) -> file.toString().matches(".*\\.(class|jar)")
                        && about.lastModifiedTime().toInstant().isAfter(time),
                FileVisitOption.FOLLOW_LINKS)) {
            return newer.findAny().isPresent();
        } catch (IOException | UncheckedIOException unknown) {
            return true;
        }
    }

    private static Results read(Path out) {
        try {
            return ResultsFile.read(out);
        } catch (BadResultsException e) {
            throw new UsageException("Cannot resume: " + e.getMessage(), e);
        }
    }

    private static void require(boolean holds, Path out, String otherwise) {
        if (!holds) {
            throw refusal(out, otherwise);
        }
    }

    private static UsageException refusal(Path out, String why) {
        return new UsageException("Cannot resume: the results in " + out + " " + why + ".");
    }
}
