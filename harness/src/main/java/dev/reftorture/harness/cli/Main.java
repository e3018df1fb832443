package dev.reftorture.harness.cli;

import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Standing;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code reftorture} command. */
@Command(
        name = "reftorture",
        description = "Tortures reference counts, and shows the execution that breaks one.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            AuditCommand.class,
            InitCommand.class,
            ReplayCommand.class,
            LitmusCommand.class,
            SoakCommand.class,
            ListCommand.class,
            DoctorCommand.class,
            ReportCommand.class,
            WarmUpCommand.class,
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Everything planned ran, and went as expected.",
            "1:A defect, or a control that got past a model.",
            "2:Bad usage or bad input.",
            "3:Something is inconclusive or did not finish."
        })
public final class Main {
    static final int BAD_USAGE = 2;
    static final int INCOMPLETE = Standing.INCOMPLETE_EXIT;

    private Main() {}

    public static void main(String[] args) {
        try {
            int exitCode = commandLine().execute(args);
            // A JVM that cannot start exits with 1 too, so the launcher has us give it another code for a defect.
            System.exit(exitCode == 1 ? Integer.getInteger("reftorture.defect-exit-code", 1) : exitCode);
        } catch (Error problem) {
            // Left to the JVM, running out of memory would give a stack trace and the exit code of a defect.
            System.exit(reportFailure(problem, new PrintWriter(System.err, true, Charset.defaultCharset())));
        }
    }

    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                // A path or a compiler flag may start with @.
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setSubcommandsCaseInsensitive(true)
                .setOptionsCaseInsensitive(true)
                .setParameterExceptionHandler((problem, _) -> reportUsage(problem))
                .setExecutionExceptionHandler((problem, command, _) -> reportFailure(problem, command.getErr()));
    }

    private static int reportUsage(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println("reftorture: " + Printable.line(String.valueOf(problem.getMessage())));
        Suggestion.of(problem).ifPresent(name -> command.getErr().println("Did you mean " + name + "?"));
        command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_USAGE;
    }

    /** Never 1, which would claim a defect in the code under test. */
    private static int reportFailure(Throwable problem, PrintWriter err) {
        if (problem instanceof UsageException || problem instanceof BadInputException) {
            err.println("reftorture: " + Printable.of(String.valueOf(problem.getMessage())));
            return BAD_USAGE;
        }
        err.println("reftorture could not finish: " + problem);
        if (System.getenv("REFTORTURE_DEBUG") != null) {
            problem.printStackTrace(err);
        }
        return INCOMPLETE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            ThisBuild build = ThisBuild.describe();
            return new String[] {
                "reftorture " + build.version() + (build.commit() == null ? "" : " (" + build.commit() + ")")
            };
        }
    }
}
