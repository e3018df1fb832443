package dev.reftorture.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rehearsal must fail where GitHub would. */
class WorkflowRunTest {
    private static final String PINNED = "@" + "0".repeat(40);

    @TempDir
    Path folder;

    /** A folder that stands for the home of a machine. */
    private record FolderMachine(Path home) implements Machine {
        @Override
        public String javaHome() {
            return "jdk";
        }

        @Override
        public String origin() {
            return "none";
        }

        @Override
        public Map<String, String> variables() {
            return Map.of();
        }

        @Override
        public Path outside(String path) {
            return home.resolve(Path.of(HOME).relativize(Path.of(WORKSPACE).resolve(path)));
        }

        @Override
        public int run(String script, Map<String, String> environment, boolean mayPush, Path log)
                throws IOException, InterruptedException {
            ProcessBuilder builder = new ProcessBuilder("bash", "-e", "-c", script)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
            builder.environment().put("HOME", home.toString());
            environment.forEach((name, value) -> builder.environment().put(name, value.replace(HOME, home.toString())));
            return builder.start().waitFor();
        }
    }

    @Test
    void afterAFailureOnlyStepsAndJobsThatAskForItRun() throws Exception {
        List<Path> failed = start("""
                first:
                  runs-on: here
                  outputs: {word: "${{ steps.late.outputs.word }}"}
                  steps:
                    - run: exit 3
                    - run: echo skipped >>~/ran
                    - {id: late, if: "!cancelled()", run: echo word=kept >>$GITHUB_OUTPUT}
                skipped:
                  needs: first
                  runs-on: here
                  steps: [run: echo skipped >>~/ran]
                last:
                  needs: [first]
                  if: ${{ always() && needs.first.result != 'success' }}
                  runs-on: here
                  steps: [run: "echo ${{ needs.first.outputs.word }} >>~/ran"]
                """).attempt((_, _) -> true);
        assertThat(failed)
                .singleElement()
                .satisfies(log -> assertThat(log).content().contains("Exit 3."));
        assertThat(folder.resolve("ran")).hasContent("kept");
    }

    @Test
    void aMatrixGivesEachCombinationAndALoneArtifactGetsNoFolder() throws Exception {
        assertThat(start("""
                make:
                  strategy:
                    matrix:
                      letter: [a, b]
                      digit: ${{ fromJSON(vars.UNSET || '[1, 2]') }}
                  runs-on: here
                  steps:
                    - run: mkdir out; touch out/file out/.hidden
                    - uses: actions/upload-artifact@
                      with: {name: "${{ matrix.letter }}${{ matrix.digit }}", path: out}
                take:
                  runs-on: here
                  steps:
                    - {uses: actions/download-artifact@, with: {pattern: "*2", path: two}}
                    - {uses: actions/download-artifact@, with: {pattern: "a1*", path: one}}
                    - run: find . -type f | sort >~/ran
                """).attempt((_, _) -> true)).isEmpty();
        assertThat(folder.resolve("ran")).hasContent("./one/file\n./two/a2/file\n./two/b2/file");
    }

    @Test
    void aSecondAttemptCannotDeployUnderTheFirstsName() throws Exception {
        WorkflowRun run = start("""
                publish:
                  runs-on: here
                  permissions: {pages: write, id-token: write}
                  steps:
                    - run: mkdir out; touch out/index.html
                    - {uses: actions/upload-pages-artifact@, with: {path: out}}
                    - {uses: actions/deploy-pages@, with: {}}
                """);
        assertThat(run.attempt((_, _) -> true)).isEmpty();
        assertThat(run.page().resolve("index.html")).exists();
        assertThat(run.attempt((_, _) -> true).getFirst()).content().contains("2 artifacts named github-pages");
    }

    @Test
    void whatTheRehearsalDoesNotKnowIsRefused() {
        Map.of(
                        "{run: 'true', continue-on-error: true}", "'continue-on-error'",
                        "{uses: actions/cache@}", "actions/cache",
                        "{uses: actions/checkout@, with: {ref: other}}", "'ref'",
                        "{run: 'echo ${{ secrets.KEY }}'}", "`secrets.KEY`",
                        "{run: 'true', if: github.run_id > 1}", "`github.run_id > 1`")
                .forEach((step, name) -> assertThatThrownBy(() -> start("job: {runs-on: here, steps: [" + step + "]}")
                                .attempt((_, _) -> true))
                        .hasMessageContaining("does not know")
                        .hasMessageContaining(name));
    }

    private WorkflowRun start(String jobs) throws IOException {
        Path file = Files.writeString(
                folder.resolve("workflow.yml"),
                "jobs:\n" + jobs.replace("@", PINNED).indent(2));
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream());
        return new WorkflowRun(
                Yaml.read(file),
                1,
                new Repository(Map.of("here", new FolderMachine(folder)), Map.of(), silent),
                folder.resolve("out"));
    }
}
