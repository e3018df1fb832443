package dev.reftorture.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What tests do to the processes that they started. */
public final class Processes {
    private static final int MOST_LOOKS = 3000;

    private Processes() {}

    public static void signal(String name, String target) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -s \"$0\" -- \"$1\"", name, target)
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Waits a minute at most. A zombie has ended, although a container's first process may never collect it. */
    public static boolean ends(ProcessHandle process) throws InterruptedException {
        for (int look = 0; look < MOST_LOOKS; look++) {
            try {
                Path status = Path.of("/proc/" + process.pid() + "/status");
                if (Files.readString(status, StandardCharsets.ISO_8859_1).contains("(zombie)")) {
                    return true;
                }
            } catch (IOException gone) {
                return true;
            }
            Thread.sleep(20);
        }
        return false;
    }
}
