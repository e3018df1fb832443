package dev.reftorture.bytecode.jmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A litmus test of the catalogue, rewritten call by call. Whatever is not rewritten fails to compile. */
record LitmusInJava(String text) {
    private static final String UPDATE = "atomic_(?:fetch_\\w+|exchange|compare_exchange_strong)_explicit\\([^;]*?";
    private static final String ORDER = "memory_order_(\\w+)";

    private static final Map<String, String> MODES =
            Map.of("relaxed", "Opaque", "acquire", "Acquire", "release", "Release", "seq_cst", "Volatile");
    private static final Map<String, String> UPDATE_MODES =
            Map.of("acquire", "Acquire", "release", "Release", "seq_cst", "");
    private static final Map<String, String> COMPARE_MODES =
            Map.of("acquire acquire", "Acquire", "release relaxed", "Release", "seq_cst seq_cst", "");
    private static final Map<String, String> FENCES = Map.of(
            "acquire", "VarHandle.acquireFence();",
            "release", "VarHandle.releaseFence();",
            "acq_rel", "VarHandle.acquireFence(); VarHandle.releaseFence();",
            "seq_cst", "VarHandle.fullFence();");

    /** The first operation of the test that no method of {@code VarHandle} performs. */
    Optional<String> operationThatJavaLacks() {
        return matches(UPDATE + ORDER, text)
                .filter(call -> !UPDATE_MODES.containsKey(call.group(1)))
                .map(call -> call.group(1) + " read-modify-write")
                .findFirst();
    }

    JavaSource source(String name) {
        List<String> members = matches("\\[(\\w+)] = (\\d+);", text)
                .map(it -> "int %1$s = %2$s; static final VarHandle %3$s = handle(\"%1$s\");"
                        .formatted(it.group(1), it.group(2), handle(it.group(1))))
                .toList();
        List<String> bodies = bodies();
        List<String> actors = new ArrayList<>();
        for (int thread = 0; thread < bodies.size(); thread++) {
            actors.add(translate(bodies.get(thread)) + JavaSource.returning(shown(thread + ":")));
        }
        return new JavaSource(name, members, actors, shown(""));
    }

    /** As herd7 spells a state. */
    String spell(List<List<Long>> values) {
        StringJoiner state = new StringJoiner(" ");
        for (int thread = 0; thread < values.size(); thread++) {
            boolean isMemory = thread == values.size() - 1;
            List<String> names = shown(isMemory ? "" : thread + ":");
            for (int i = 0; i < names.size(); i++) {
                String name = isMemory ? "[" + names.get(i) + "]" : thread + ":" + names.get(i);
                state.add(name + "=" + values.get(thread).get(i) + ";");
            }
        }
        return state.toString();
    }

    private List<String> bodies() {
        return matches("(?ms)^P\\d+ \\(.*?\\{\\R(.*?)^}", text)
                .map(thread -> thread.group(1))
                .toList();
    }

    /** What the test lists under {@code locations} with this prefix, which is a thread's, or none for memory. */
    private List<String> shown(String prefix) {
        return matches("locations \\[(.*);]", text)
                .flatMap(list -> Arrays.stream(list.group(1).split("; ", -1)))
                .filter(name -> name.matches(prefix + "\\w+"))
                .map(name -> name.substring(prefix.length()))
                .sorted()
                .toList();
    }

    private static String translate(String body) {
        String java = rewrite(body, "\\*(\\w+)", it -> "this." + it.group(1));
        java = rewrite(java, "atomic_thread_fence\\(" + ORDER + "\\);", it -> FENCES.get(it.group(1)));
        java = rewrite(
                java,
                "atomic_load_explicit\\((\\w+), " + ORDER,
                it -> "(int) %s.get%s(this".formatted(handle(it.group(1)), MODES.get(it.group(2))));
        java = rewrite(
                java,
                "atomic_store_explicit\\((\\w+), (\\w+), " + ORDER,
                it -> "%s.set%s(this, %s".formatted(handle(it.group(1)), MODES.get(it.group(3)), it.group(2)));
        java = rewrite(
                java,
                "atomic_(exchange|fetch_add|fetch_sub)_explicit\\((\\w+), (\\w+), " + ORDER,
                LitmusInJava::update);
        return rewrite(
                java,
                "(\\w+) = atomic_compare_exchange_strong_explicit\\((\\w+), (\\w+), (\\w+), %1$s, %1$s\\);"
                        .formatted(ORDER),
                LitmusInJava::compareExchange);
    }

    private static String update(MatchResult call) {
        return "(int) %s.getAnd%s%s(this, %s%s"
                .formatted(
                        handle(call.group(2)),
                        call.group(1).equals("exchange") ? "Set" : "Add",
                        UPDATE_MODES.get(call.group(4)),
                        call.group(1).equals("fetch_sub") ? "-" : "",
                        call.group(3));
    }

    /** C takes the expected value from memory, and on failure leaves there the value that it saw. */
    private static String compareExchange(MatchResult call) {
        return """
                {
                    int expected = %3$s;
                    int seen = (int) %2$s.compareAndExchange%5$s(this, expected, %4$s);
                    %1$s = seen == expected ? 1 : 0;
                    if (seen != expected) %3$s = seen;
                }""".formatted(
                        call.group(1),
                        handle(call.group(2)),
                        call.group(3),
                        call.group(4),
                        COMPARE_MODES.get(call.group(5) + " " + call.group(6)));
    }

    private static String handle(String location) {
        return location.toUpperCase(Locale.ROOT);
    }

    private static Stream<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results();
    }

    private static String rewrite(String text, String pattern, Function<MatchResult, String> replacement) {
        return Pattern.compile(pattern).matcher(text).replaceAll(replacement);
    }
}
