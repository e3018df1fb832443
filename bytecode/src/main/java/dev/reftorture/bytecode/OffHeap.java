package dev.reftorture.bytecode;

import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.reflect.AccessFlag;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;

/** Whether code keeps state where Lincheck's model checker sees no access: off the Java heap, or in a buffer. */
public final class OffHeap {
    private static final String GATEWAYS =
            "java/lang/foreign/.*|java/nio/\\w*Buffer|(sun|jdk/internal)/misc/Unsafe|com/sun/jna/.*";

    /** Lincheck does not look into these, so each method counts unless it is known to leave the contents alone. */
    private static final Pattern CONTAINERS = Pattern.compile(
            "java\\.nio\\.\\w*Buffer\\w*|java\\.lang\\.foreign\\.MemorySegment"
                    + "|jdk\\.internal\\.foreign\\.\\w*MemorySegment.*|com\\.sun\\.jna\\..*|it\\.unimi\\.dsi\\.fastutil\\..*");

    private static final Pattern LEAVES_CONTENTS =
            Pattern.compile("<init>|getClass|allocate(Direct)?|wrap|close|capacity"
                    + "|byteSize|address|scope|is[A-Z]\\w*|hasArray|array(Offset)?|order|slice|duplicate|as[A-Z]\\w*|reinterpret"
                    + "|of(Array|Buffer|Address)");

    /** A handle on anything but a field or an array element. */
    private static final Pattern VIEWS =
            Pattern.compile("java\\.lang\\.invoke\\.(?!VarHandle\\w+s\\.(Field\\w+|Array)$|VarHandle$)\\w*VarHandle.*");

    private static final Pattern UNSAFE = Pattern.compile("(sun|jdk\\.internal)\\.misc\\.Unsafe");

    /**
     * Lincheck checks the address itself in Unsafe's other accesses, and throws unless it is a field's or an element's.
     */
    private static final Pattern BY_ADDRESS =
            Pattern.compile("(copy|copySwap|set|reallocate)Memory|(get|put)Address|\\w+Unaligned");

    /** Calls whose targets are not known. */
    private static final Pattern OPAQUE = Pattern.compile("java\\.lang\\.invoke\\.\\S+ invoke(Exact|WithArguments)?"
            + "|java\\.lang\\.reflect\\.Method invoke|\\S*\\$Proxy\\d+ \\w+");

    private OffHeap() {}

    /** Names the first of these calls, which this class's code made, that touched such memory or may have. */
    public static Optional<String> touchedBy(Class<?> root, Collection<Call> calls) {
        IndirectCalls indirect = new IndirectCalls(root, calls);
        for (Call call : calls) {
            Optional<String> use =
                    touches(call) ? Optional.of("the code calls " + call.label()) : indirect.behind(call);
            if (use.isPresent()) {
                return use;
            }
        }
        return calls.stream()
                .filter(call ->
                        OPAQUE.matcher(call.owner() + " " + call.method()).matches())
                .findFirst()
                .flatMap(call -> useBy(root).map(use -> "the code makes a reflective call, while " + use));
    }

    /** Names the first use of such memory among all the classes that this one can reach, whether or not it ever runs. */
    public static Optional<String> useBy(Class<?> root) {
        return new ClassFiles(root.getClassLoader())
                .reachableFrom(root).stream()
                        .flatMap(type -> useIn(type).stream())
                        .findFirst();
    }

    /** For a call that Lincheck does not see, and so cannot check. */
    static boolean mayTouch(Call call) {
        return touches(call) || UNSAFE.matcher(call.owner()).matches();
    }

    private static boolean touches(Call call) {
        if (CONTAINERS.matcher(call.owner()).matches()) {
            return !LEAVES_CONTENTS.matcher(call.method()).matches();
        }
        return VIEWS.matcher(call.owner()).matches()
                || (UNSAFE.matcher(call.owner()).matches()
                        && BY_ADDRESS.matcher(call.method()).matches());
    }

    private static Optional<String> useIn(ClassModel type) {
        String name = type.thisClass().asSymbol().displayName();
        if (type.methods().stream().anyMatch(method -> method.flags().has(AccessFlag.NATIVE))) {
            return Optional.of(name + " has a native method");
        }
        // Reflection names a class by a constant or a string.
        return StreamSupport.stream(type.constantPool().spliterator(), false)
                .map(entry -> switch (entry) {
                    case ClassEntry named -> named.asInternalName();
                    case StringEntry text -> text.stringValue().replace('.', '/');
                    default -> "";
                })
                .filter(owner -> owner.matches(GATEWAYS))
                .findFirst()
                .map(owner -> name + " uses " + owner.replace('/', '.'));
    }
}
