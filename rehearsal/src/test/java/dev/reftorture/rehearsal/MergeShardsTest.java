package dev.reftorture.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.rehearsal.Shell.Ended;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the script asks of the command, for which {@code echo} stands in. */
class MergeShardsTest {
    @TempDir
    Path folder;

    @Test
    void eachShardAndTheBaselineAreNamed() throws Exception {
        assertThat(merge("shards/a/results.json shards/b/results.json shards/b/witnesses/w.json previous/results.json"))
                .isEqualTo(new Ended(
                        0,
                        "report shards/a/results.json shards/b/results.json --out out"
                                + " --baseline previous/results.json\n"));
        assertThat(folder.resolve("out/witnesses/w.json")).exists();
    }

    @Test
    void theOnlyShardToSurviveNeedsNoFolderOfItsOwn() throws Exception {
        assertThat(merge("shards/results.json shards/witnesses/w.json"))
                .isEqualTo(new Ended(0, "report shards/results.json --out out\n"));
        assertThat(folder.resolve("out/witnesses/w.json")).exists();
    }

    @Test
    void noShardAtAllIsInconclusive() throws Exception {
        assertThat(merge("shards/a/log")).isEqualTo(new Ended(3, "No shard left results in shards.\n"));
    }

    private Ended merge(String files) throws Exception {
        return new Shell(folder).run("""
                install -D -t scripts "$SCRIPTS/merge-shards"
                echo 'echo "$*"' | install -D /dev/stdin bin/reftorture
                for file in %s; do install -D /dev/null $file; done
                scripts/merge-shards shards previous out
                """.formatted(files));
    }
}
