package dev.reftorture.bytecode;

import java.lang.classfile.ClassModel;
import java.lang.reflect.AccessFlag;
import java.util.Optional;

/** Whether code may keep state outside the Java heap, where Lincheck's model checker sees no access. */
public final class OffHeap {
    private static final String GATEWAYS =
            "java/lang/foreign/.*|java/nio/\\w*Buffer|(sun|jdk/internal)/misc/Unsafe|com/sun/jna/.*";

    private OffHeap() {}

    /** Names the first such use among all the classes that this one can reach, whether or not it ever runs. */
    public static Optional<String> useBy(Class<?> root) {
        return new ClassFiles(root.getClassLoader())
                .reachableFrom(root).stream()
                        .flatMap(type -> useIn(type).stream())
                        .findFirst();
    }

    private static Optional<String> useIn(ClassModel type) {
        String name = type.thisClass().asSymbol().displayName();
        if (type.methods().stream().anyMatch(method -> method.flags().has(AccessFlag.NATIVE))) {
            return Optional.of(name + " has a native method");
        }
        return ClassFiles.ownersUsedBy(type)
                .filter(owner -> owner.matches(GATEWAYS))
                .findFirst()
                .map(owner -> name + " uses " + owner.replace('/', '.'));
    }
}
