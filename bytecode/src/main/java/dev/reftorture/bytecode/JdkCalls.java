package dev.reftorture.bytecode;

import java.io.PrintStream;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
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

    private static final Set<String> READING_METHODS = Set.of(
            "get",
            "getFirst",
            "getLast",
            "getOrDefault",
            "size",
            "isEmpty",
            "contains",
            "containsKey",
            "indexOf",
            "iterator",
            "hasNext");

    private JdkCalls() {}

    /** Whatever it is called on. */
    public static boolean isHarmless(String owner, String name, String descriptor) {
        boolean makesContainer = name.equals("<init>")
                && owner.matches("java/.*(Exception|Error)|java/util/(ArrayList|ArrayDeque|HashMap|HashSet)");
        boolean writesArgument =
                WRITING_METHODS.contains(name) && (name.equals("random") || !descriptor.startsWith("()"));
        return !writesArgument
                && (makesContainer || owner.matches(VALUES) || HARMLESS_METHODS.contains(owner + "." + name));
    }

    /** On this object, which is {@code own} if no other thread can have it. */
    static boolean isHarmlessOn(Object receiver, boolean own, String name) {
        if (receiver instanceof Iterator) {
            return name.equals("hasNext") || (own && name.equals("next"));
        }
        if (receiver instanceof Collection || receiver instanceof Map) {
            return READING_METHODS.contains(name) || (own && !WRITING_METHODS.contains(name));
        }
        if (receiver instanceof StringBuilder || receiver instanceof Throwable) {
            return own && !WRITING_METHODS.contains(name);
        }
        return receiver instanceof PrintStream || (receiver.getClass().isArray() && name.equals("clone"));
    }
}
