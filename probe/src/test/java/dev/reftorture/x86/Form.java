package dev.reftorture.x86;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A few instructions in Intel's syntax, and a mask of the flags that they leave defined. */
record Form(String code, long definedFlags) {
    /** Each flag's letter is at the number of its bit. The interpreter keeps no auxiliary carry. */
    private static final String FLAGS = "c-p---zs--do";

    private static final Pattern CHOICES = Pattern.compile("\\{([^}]*)}");
    private static final Pattern OPERAND = Pattern.compile("\\b[A-Z]\\b");
    private static final Map<String, List<String>> OPERANDS = Map.of(
            "A", List.of("al", "ax", "eax", "rax"),
            "B", List.of("bl", "bx", "ebx", "rbx"),
            "C", List.of("cl", "cx", "ecx", "rcx"),
            "D", List.of("dl", "dx", "edx", "rdx"),
            "S", List.of("sil", "si", "esi", "rsi"),
            "R", List.of("r8b", "r8w", "r8d", "r8"),
            "M", memory("rbp"),
            "U", memory("rbp + 7"));

    /** The file's first lines explain it. */
    static List<Form> readAll(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .flatMap(Form::parse)
                .distinct()
                .toList();
    }

    static long mask(String flags) {
        return flags.chars().mapToLong(flag -> 1L << FLAGS.indexOf(flag)).sum();
    }

    private static Stream<Form> parse(String line) {
        String[] columns = line.split(" *\\| *", -1);
        long defined = mask(FLAGS.replace("-", "")) & ~mask(columns[1]);
        return expand(columns[2])
                .flatMap(code -> columns[0].chars().mapToObj(size -> new Form(inSize(code, size - '0'), defined)));
    }

    private static Stream<String> expand(String code) {
        Matcher choices = CHOICES.matcher(code);
        if (!choices.find()) {
            return Stream.of(code);
        }
        return Arrays.stream(choices.group(1).split("/", -1))
                .flatMap(choice -> expand(code.substring(0, choices.start()) + choice + code.substring(choices.end())));
    }

    private static String inSize(String code, int size) {
        int index = Integer.numberOfTrailingZeros(size);
        return OPERAND.matcher(code)
                .replaceAll(name -> OPERANDS.get(name.group()).get(index));
    }

    private static List<String> memory(String address) {
        return Stream.of("byte", "word", "dword", "qword")
                .map(size -> size + " ptr [" + address + "]")
                .toList();
    }
}
