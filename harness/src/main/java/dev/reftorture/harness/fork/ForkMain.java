package dev.reftorture.harness.fork;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The child's side of a {@link Fork}. */
public final class ForkMain {
    private static final PrintStream PARENT =
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);

    private ForkMain() {}

    public static void main(String[] args) {

        try {
            BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            Job<?> job = (Job<?>) Wire.decode(Objects.requireNonNull(input.readLine(), "no job"));
            Thread.ofPlatform().daemon().start(() -> haltWithParent(input));
            // The leading newline ends any line that other code left open.
            job.run(result -> PARENT.print("\n" + Wire.RESULT + Wire.encode(result) + "\n"));

        } catch (Throwable e) {
            e.printStackTrace(PARENT);
            Runtime.getRuntime().halt(1);
        }
        finish();
    }

    /** Ends this JVM as if its job had returned. */
    public static void finish() {
        PARENT.print("\n" + Wire.FINISHED + "\n");
        // Not exit: a broken variant may have left threads spinning.
        Runtime.getRuntime().halt(0);
    }

    /** The pipe closes when the parent dies, even by kill -9. */
    private static void haltWithParent(BufferedReader input) {
        try {
            input.transferTo(Writer.nullWriter());
        } catch (IOException e) {
            System.err.println("Lost the parent: " + e.getMessage());
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(1);
    }
}
