package dev.reftorture.harness.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.RunsLast;
import dev.reftorture.harness.host.ThisBuild;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code make dist} and {@code make install} make of this build's jars. */
@RunsLast
class ReleaseTest {
    private static final String TOP = "reftorture-" + ThisBuild.describe().version();

    /** Root can write anywhere, so it hands over to a user who cannot. */
    private static final String AS_A_USER = """
            as_a_user() {
                [ "$(id -u)" != 0 ] || set -- setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
                HOME=/nowhere XDG_CACHE_HOME=$PWD/../cache "$@"
            }
            cd 'read only'
            """;

    private static Shell shell;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        shell = new Shell(folder);
        shell.outputOf("""
                mkdir 'read only' cache
                tar --extract --file "$CHECKOUT/$("$CHECKOUT/scripts/dist")" --directory 'read only'
                cd 'read only'
                ln -s reftorture-*/bin/reftorture link
                cp reftorture-*/share/c/adapter/template.c ref.c
                chmod -R a=rX .
                chmod a+rwx .. ../cache
                """);
    }

    @AfterAll
    static void allowCleaningUp() throws Exception {
        shell.outputOf("chmod -R u+w .");
    }

    @Test
    void theTarballHasOneTopFolderWithAllThatItPromisesAndNoStartUpCache() throws Exception {
        assertThat(shell.outputOf("tar --list --file \"$CHECKOUT\"/target/" + TOP + ".tar.gz")
                        .lines())
                .allMatch(name -> name.startsWith(TOP + "/"))
                .map(name -> name.substring(TOP.length() + 1))
                .contains("LICENSE", "NOTICE.md", "include/reftorture.h", "scripts/warm-up")
                .contains("share/native/libori.so", "share/c/ori/ori.h", "share/reftorture.bash")
                .filteredOn(name -> name.matches("lib/.+"))
                .filteredOn(name -> !name.startsWith("lib/cmake/"))
                .isNotEmpty()
                .allMatch(name -> name.endsWith(".jar"));
    }

    @Test
    void anOrdinaryUserRunsAndChecksThroughALinkInAReadOnlyFolder() throws Exception {
        assumeTrue(
                shell.run(AS_A_USER + "as_a_user test -x \"$JAVA_HOME/bin/java\"")
                                .exitCode()
                        == 0,
                "The JDK is root's alone.");
        assertThat(shell.outputOf(AS_A_USER + """
                        as_a_user ./link check ref.c --engine sc
                        as_a_user ./link run --profile smoke --engine sc --subject c --scenario inc-dec/two-increments
                        """))
                .contains("PASS  ref.c", "PASS: 2 of 2", "/cache/reftorture/reftorture-out/index.html");
    }

    @Test
    void aStagedInstallRunsWhereverItIsMovedAndCompletesCommands() throws Exception {
        assertThat(shell.outputOf("""
                        HOME=/me "$CHECKOUT/scripts/install" '~/my tools' "$PWD/stage"
                        mv 'stage/me/my tools' moved
                        ls moved/include moved/lib/reftorture/lib
                        moved/bin/reftorture --version
                        set +e
                        source moved/share/bash-completion/completions/reftorture
                        COMP_LINE='reftorture run --resu' COMP_WORDS=(reftorture run --resu) COMP_CWORD=2
                        _complete_reftorture
                        echo "${COMPREPLY[@]}"
                        """))
                .contains("reftorture.h\n", TOP.replace("reftorture-", "reftorture "), "--resume\n")
                .doesNotContain(".aot");
    }

    @Test
    void theExampleProjectHasATestUnderCMakeAndUnderMeson() throws Exception {
        assertThat(shell.outputOf("""
                        top=$(echo "$PWD"/read*/reftorture-*)
                        cmake -S "$top/examples/project" -B cmake -DCMAKE_PREFIX_PATH="$top" -DBLOB_RELAXED=ON
                        ctest --test-dir cmake --output-on-failure 2>&1 || echo "ctest: $?"
                        PATH=$top/bin:$PATH meson setup meson "$top/examples/project"
                        meson test -C meson --verbose --test-args='--engine rc11'
                        """)).contains("count.c:9  release -> acq_rel", "ctest: 8", "PASS  ref.c");
    }

    @Test
    void aUsersJcstressClassesCompileAgainstTheJarsAlone() throws Exception {
        assertThat(shell.outputOf("""
                        "$JAVA_HOME/bin/javac" -proc:full -cp "$(echo read*/reftorture-*)/lib/*" -d classes \\
                            "$CHECKOUT/harness/src/test/resources/dev/reftorture/harness/cli/Mine.java"
                        ls classes
                        """)).hasLineCount(2).contains("acme", "META-INF");
    }

    @Test
    void aJvmThatCannotStartIsNoDefectAndADefectIsOne() throws Exception {
        assertThat(shell.run("ulimit -v 300000; 'read only/link' list").exitCode())
                .isEqualTo(3);
        assertThat(shell.run(
                                "'read only/link' report \"$CHECKOUT/harness/src/test/resources/released/b01fccd/check\" --out failed")
                        .exitCode())
                .isOne();
    }

    /** The launcher stays between the shell and the JVM, so it must pass on what ends it. */
    @ParameterizedTest
    @CsvSource({"TERM, 3", "INT, 3", "KILL, 137"})
    void aSignalToTheLauncherEndsItsJvm(String signal, int exitCode) throws Exception {
        Shell.Ended ended = shell.run("""
                env --default-signal=INT 'read only/link' soak --subject java --budget 1h --out SIGNAL >/dev/null 2>&1 &
                until [ -e SIGNAL/results.json ]; do sleep 0.1; done
                jvm=$(tr -d ' ' </proc/$!/task/$!/children)
                kill -SIGNAL $!
                while grep -qs '^State:.[^Z]' /proc/"$jvm"/status; do sleep 0.1; done
                wait $!
                """.replace("SIGNAL", signal));
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(exitCode);
    }

    @Test
    void aCollectorThatTheEnvironmentNamesGivesWayToOurs() throws Exception {
        assertThat(shell.outputOf("JAVA_TOOL_OPTIONS='-XX:+UseG1GC -Dkept' JDK_JAVA_OPTIONS=-XX:+UseZGC "
                        + "_JAVA_OPTIONS=-XX:+UseParallelGC 'read only/link' --version"))
                .contains("-Dkept");
    }
}
