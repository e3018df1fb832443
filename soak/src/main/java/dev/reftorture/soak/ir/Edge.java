package dev.reftorture.soak.ir;

import java.util.List;

/** A way into a block, with the arguments for its parameters. */
public record Edge(String target, List<String> arguments) {
    public static Edge to(String target, String... arguments) {
        return new Edge(target, List.of(arguments));
    }
}
