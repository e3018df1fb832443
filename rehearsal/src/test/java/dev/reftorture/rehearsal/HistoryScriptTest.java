package dev.reftorture.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.rehearsal.Shell.Ended;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryScriptTest {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void checkOut() throws Exception {
        shell = new Shell(folder);
        shell.outputOf("""
                git init -q -b main source
                git -C source -c user.name=a -c user.email=a@invalid commit -q --allow-empty -m Start
                git clone -q --bare source origin.git
                git clone -q --depth 1 "file://$PWD/origin.git" work
                """);
    }

    @Test
    void theFirstNightHasNoHistoryAndNoBaseline() throws Exception {
        assertThat(fetch(1)).isEmpty();
    }

    @Test
    void theOldestNightsGoAndOnlyTheLatestKeepTheirResults() throws Exception {
        for (int run = 7; run <= 10; run++) {
            save(run, "of " + run);
        }
        assertThat(fetch(11)).isEqualTo("""
                history/10/digest.json:digest of 10
                history/10/results.json:results of 10
                history/8/digest.json:digest of 8
                history/9/digest.json:digest of 9
                history/9/results.json:results of 9
                previous/results.json:results of 10
                """);
        assertThat(shell.outputOf("git -C origin.git rev-list --count nightly-history"))
                .isEqualTo("1\n");
        assertThat(shell.outputOf("git -C work status --short --untracked-files=no"))
                .isEmpty();
    }

    @Test
    void aSecondAttemptIsComparedWithTheNightBeforeAndReplacesTheFirst() throws Exception {
        save(1, "of 1");
        save(2, "of the first attempt");
        assertThat(fetch(2)).contains("previous/results.json:results of 1").doesNotContain("attempt");
        save(2, "of the second attempt");
        assertThat(fetch(3))
                .contains("previous/results.json:results of the second attempt", "digest of 1")
                .doesNotContain("first");
    }

    @Test
    void aBranchThatHoldsSomethingElseIsLeftAlone() throws Exception {
        save(1, "of 1");
        Ended ended = shell.run("cd work; HISTORY_BRANCH=main \"$SCRIPTS/history\" save 2 out");
        assertThat(ended).isEqualTo(new Ended(2, "history: refs/heads/main holds something other than nights.\n"));
        assertThat(shell.outputOf("git -C origin.git log --format=%s main")).isEqualTo("Start\n");
    }

    @Test
    void anOriginThatDoesNotAnswerIsNoFirstNight() throws Exception {
        Ended ended = shell.run("mv origin.git gone; cd work; \"$SCRIPTS/history\" fetch 1 history previous");
        assertThat(ended.exitCode()).isNotZero();
        assertThat(folder.resolve("work/history")).doesNotExist();
    }

    private void save(int run, String text) throws Exception {
        shell.outputOf("""
                cd work
                mkdir -p out
                for file in results digest; do echo "$file %s" >out/$file.json; done
                HISTORY_NIGHTS=3 "$SCRIPTS/history" save %d out
                """.formatted(text, run));
    }

    /** Each file with its text, and without its night's date. */
    private String fetch(int run) throws Exception {
        return shell.outputOf("""
                cd work
                rm -rf history previous
                "$SCRIPTS/history" fetch %d history previous
                grep -r . history previous | sed -E 's|/[0-9-]{10}[.]|/|' | sort
                """.formatted(run));
    }
}
