package dev.reftorture.harness.cli;

import dev.reftorture.explorer.litmus.Answer;
import dev.reftorture.explorer.litmus.Litmus;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.Names;
import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Named;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code reftorture litmus}. As with herd7, a race or a condition that fails is an answer, and exits with 0. */
@Command(
        name = "litmus",
        mixinStandardHelpOptions = true,
        description = "List the final states that a memory model allows a C litmus test, in herd7's format.")
public final class LitmusCommand implements Callable<Integer> {
    /** What to print for one file: an answer, or with another exit code than 0 a message. */
    private record Printout(int exitCode, String text) {}

    private record NamedModel(Model model) implements Named {
        @Override
        public String name() {
            return model.name();
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A C program in herd7's litmus format.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--model", paramLabel = "MODEL", description = "sc, tso, rc11 or armv8. The default is rc11.")
    private String modelName = Model.RC11.id();

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "The longest to search for each file. The default is 10m.")
    private Duration budget = Options.DEFAULT.timeLimit();

    @Mixin
    private ReductionOption reductions;

    @Override
    public Integer call() {
        Model model = Names.one(
                        "model",
                        modelName,
                        Engine.modelsFor(Model.RC11).stream()
                                .map(Engine::model)
                                .map(NamedModel::new)
                                .toList())
                .model();
        Options options =
                Options.DEFAULT.withTimeLimit(budget).withStrategy(strategy -> strategy.without(reductions.unwanted()));
        Set<Integer> exitCodes = new HashSet<>();
        files.parallelStream().map(file -> answer(file, model, options)).forEachOrdered(printout -> {
            exitCodes.add(printout.exitCode());
            print(printout);
        });
        return Stream.of(Main.BAD_USAGE, Main.INCOMPLETE)
                .filter(exitCodes::contains)
                .findFirst()
                .orElse(ExitCode.OK);
    }

    private static Printout answer(Path file, Model model, Options options) {
        try {
            return switch (Litmus.answer(file, model, options)) {
                case Answer.Complete complete -> new Printout(ExitCode.OK, complete.text());
                case Answer.Inconclusive cut ->
                    new Printout(
                            Main.INCOMPLETE,
                            file + ": inconclusive. " + cut.limit().sentence());
            };
        } catch (BadInputException e) {
            return new Printout(Main.BAD_USAGE, String.valueOf(e.getMessage()));
        }
    }

    private void print(Printout printout) {
        boolean answered = printout.exitCode() == ExitCode.OK;
        PrintWriter stream =
                answered ? spec.commandLine().getOut() : spec.commandLine().getErr();
        stream.println(answered ? Printable.of(printout.text()) : "reftorture: " + Printable.line(printout.text()));
    }
}
