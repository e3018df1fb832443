package dev.reftorture.bytecode;

import java.util.Set;

/** The calls into the JDK that are known to change nothing which threads share. Any other might. */
public final class JdkCalls {
    private static final String VALUES = "java/lang/(Strict)?Math|java/lang/(Long|Integer|Short|Byte|Boolean|Character"
            + "|Double|Float|String|Enum|Record)|java/math/Big(Integer|Decimal)|java/util/(Objects|Optional\\w*)";

    private static final Set<String> HARMLESS_METHODS = Set.of(
            "java/lang/Object.<init>",
            "java/lang/Object.getClass",
            "java/lang/Class.getName",
            "java/lang/Class.getSimpleName",
            "java/lang/Class.desiredAssertionStatus",
            "java/lang/StringBuilder.<init>",
            "java/lang/Thread.onSpinWait",
            "java/lang/Thread.yield",
            "java/util/Arrays.copyOf",
            "java/util/Arrays.toString",
            "java/util/List.of",
            "java/util/Map.of",
            "java/util/Set.of");

    private static final Set<String> WRITING_METHODS = Set.of("random", "getChars", "getBytes", "toChars", "toArray");

    private JdkCalls() {}

    public static boolean isHarmless(String owner, String name, String descriptor) {
        boolean makesContainer = name.equals("<init>")
                && owner.matches("java/.*(Exception|Error)|java/util/(ArrayList|ArrayDeque|HashMap|HashSet)");
        boolean writesArgument =
                WRITING_METHODS.contains(name) && (name.equals("random") || !descriptor.startsWith("()"));
        return !writesArgument
                && (makesContainer || owner.matches(VALUES) || HARMLESS_METHODS.contains(owner + "." + name));
    }
}
