package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks binutils where each instruction was written. Of inlined functions, the innermost of the author's own counts. */
final class LineFinder {
    /** Leaves out the most common of those that reach neither shared memory nor other code, on x86-64 and on AArch64. */
    private static final Pattern NEEDS_A_LINE = Pattern.compile(
            "(?m)^\\s*([0-9a-f]+):\\t(?!(?:lea|push|pop|nop\\w?|adrp|j(?!mp)\\w+)\\s|(?:mov|add(?!r32)|sub|cmp|test|xor)\\w*\\s[^(:\\n]*(?:\\(%rsp\\)[^(\\n]*)?$)(.*)");

    private static final String ATOMIC_HOOK = ".*<__tsan_atomic(?!_signal).*";
    private static final String HOOK =
            ".*<(__tsan_(atomic(?!_signal)|(unaligned_)?(volatile_)?(read|write))|probe_relaxed_|pthread_\\w*lock|mem(cpy|move|set)@|free@).*";
    private static final Pattern PLACE =
            Pattern.compile("(?m)^(.*)\\n([^?\\n].*):(\\d+)(?: \\(discriminator \\d+\\))?$");
    private static final Pattern INSTALLED = Pattern.compile(
            "/usr/(local/)?(include|lib\\w*)/.*|/rustc/.*|/usr/src/rustc.*|.*/(lib/rustlib|\\.?cargo/(registry|git))/.*");

    /** These take the order from their callers. */
    private static final Pattern WRAPPER = Pattern.compile(
            ".*/(atomic|atomic_base\\.h|stdatomic\\.h|sync/atomic\\.rs|q(basic)?atomic\\w*\\.h|(__atomic|boost/atomic)/.*)");

    private final Set<Path> systemHeaders;

    LineFinder(List<Unit> units) {
        systemHeaders = units.stream()
                .flatMap(unit -> Inclusion.in(unit.text()).stream())
                .filter(Inclusion::system)
                .map(header -> header.file().normalize())
                .collect(Collectors.toSet());
    }

    /** Returns the listing. The names of the binutils start with {@code tools}. */
    String write(ProbedBinary binary, String tools, Path scratch) throws IOException {
        String library = binary.library().toString();
        String listing =
                Tool.of(tools + "objdump", "-d", "--no-show-raw-insn", library).run(scratch);
        Map<String, String> instructions = new LinkedHashMap<>();
        NEEDS_A_LINE.matcher(listing).results().forEach(call -> instructions.put(call.group(1), call.group(2)));
        Path addresses = Files.write(scratch.resolve("calls"), instructions.keySet());
        String answers = Tool.of(
                        tools + "addr2line", "--addresses", "--functions", "--inlines", "-e", library, "@" + addresses)
                .run(scratch);
        List<String> rows = new ArrayList<>();
        for (String answer : answers.split("(?m)^0x", -1)) {
            List<MatchResult> places = PLACE.matcher(answer).results().toList();
            if (!places.isEmpty()) {
                MatchResult place =
                        places.stream().filter(this::isOwn).findFirst().orElse(places.getFirst());
                String address = Long.toHexString(Long.parseLong(answer.substring(0, answer.indexOf('\n')), 16));
                String instruction = instructions.getOrDefault(address, "");
                Optional<MatchResult> writer = places.stream()
                        .filter(it -> isOwn(it)
                                || !WRAPPER.matcher(file(it).toString()).matches())
                        .findFirst();
                String orderAt = writer.map(it -> isOwn(it) ? "" : file(it).getFileName() + ":" + it.group(3))
                        .orElse(LineTable.BY_THE_CALLER);
                LineTable.Hook hook = hookOf(instruction, orderAt.isEmpty(), isOwn(places.getFirst()));
                String function = places.reversed().stream()
                        .filter(this::isOwn)
                        .findFirst()
                        .map(outermost -> outermost.group(1).replace('\t', ' '))
                        .orElse("");
                rows.add("%s\t%b\t%s\t%s\t%b\t%s\t%s\t%s"
                        .formatted(
                                address,
                                isOwn(place),
                                hook,
                                place.group(3),
                                isOwn(places.getFirst()),
                                function,
                                orderAt,
                                file(place)));
            }
        }
        Files.write(binary.linesFile(), rows);
        return listing;
    }

    private static LineTable.Hook hookOf(String instruction, boolean ownOrder, boolean direct) {
        if (!instruction.contains("<") || !instruction.matches(HOOK)) {
            return LineTable.Hook.NONE;
        } else if (instruction.matches(ATOMIC_HOOK)) {
            return ownOrder ? LineTable.Hook.ATOMIC : LineTable.Hook.ATOMIC_OF_A_LIBRARY;
        }
        return direct ? LineTable.Hook.OTHER : LineTable.Hook.NONE;
    }

    private boolean isOwn(MatchResult place) {
        Path file = file(place);
        return !systemHeaders.contains(file)
                && !INSTALLED.matcher(file.toString()).matches();
    }

    private static Path file(MatchResult place) {
        return Path.of(place.group(2)).normalize();
    }
}
