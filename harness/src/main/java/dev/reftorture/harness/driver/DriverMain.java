package dev.reftorture.harness.driver;

import dev.reftorture.harness.text.UsageException;
import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Exchange;
import dev.reftorture.protocol.Settings;
import java.io.IOException;
import java.nio.file.Path;

/** Takes the client's folder, and names the tests. Given the index of a group as well, it runs that group. */
public final class DriverMain {
    private DriverMain() {}

    public static void main(String[] args) {
        try {
            Exchange exchange = new Exchange(Path.of(args[0]));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> leaveNothing(exchange)));
            exchange.write(answer(exchange, args));
        } catch (Throwable e) {
            e.printStackTrace();
            System.exit(1);
        }
        // Not exit: the hook would delete the answer.
        Runtime.getRuntime().halt(0);
    }

    private static Answer answer(Exchange exchange, String[] args) throws IOException {
        Settings settings = exchange.settings();
        TestPlan plan;
        try {
            plan = TestPlan.of(settings);
        } catch (IllegalArgumentException | UsageException refused) {
            return new Answer.Refusal(String.valueOf(refused.getMessage()));
        }
        if (args.length == 1) {
            return plan.listing();
        }
        Thread worker = Thread.currentThread();
        Thread.ofPlatform().daemon().start(() -> followClient(worker));
        TestPlan.Group group = plan.groups().get(Integer.parseInt(args[1]));
        return new AdapterRun(plan.adapter(), settings, group).run(exchange.classPath());
    }

    /** The client sends a byte if its test is interrupted. The pipe closes when it dies, even by kill -9. */
    private static void followClient(Thread worker) {
        try {
            while (System.in.read() >= 0) {
                worker.interrupt();
            }
        } catch (IOException e) {
            System.err.println("Lost the test JVM: " + e.getMessage());
        }
        System.exit(1);
    }

    private static void leaveNothing(Exchange exchange) {
        try {
            // First, so that no child can start in place of one that is killed here.
            exchange.delete();
        } catch (IOException e) {
            System.err.println("Cannot delete " + exchange.folder() + ": " + e.getMessage());
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }
}
