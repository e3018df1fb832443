package dev.reftorture.rehearsal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A root file system that {@code runner/make-machine} made.
 *
 * @param architecture as Debian names it
 * @param settings what each step finds in its environment
 */
record RootMachine(Path machines, String architecture, Map<String, String> variables, Map<String, String> settings)
        implements Machine {
    @Override
    public String javaHome() {
        return "/usr/lib/jvm/java-25-openjdk-" + architecture;
    }

    @Override
    public String origin() {
        return "file:///srv/origin.git";
    }

    @Override
    public Path outside(String path) {
        return Path.of(machines.resolve(architecture)
                + Path.of(WORKSPACE).resolve(path).toString());
    }

    @Override
    public int run(String script, Map<String, String> environment, boolean mayPush, Path log)
            throws IOException, InterruptedException {
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(Map.of("HOME", HOME, "USER", "runner", "PATH", "/usr/local/bin:/usr/bin", "LANG", "C.UTF-8"));
        System.getenv().forEach((name, value) -> {
            if (name.matches("(?i)(https?|no)_proxy")) {
                all.put(name, value);
            }
        });
        all.putAll(environment);
        List<String> command = new ArrayList<>(List.of(
                "rehearsal/runner/enter",
                machines.resolve(architecture).toString(),
                machines.resolve("origin.git").toString(),
                mayPush ? "rw" : "ro"));
        all.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(List.of("bash", "--noprofile", "--norc", "-e", "-c", script));
        return new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start()
                .waitFor();
    }
}
