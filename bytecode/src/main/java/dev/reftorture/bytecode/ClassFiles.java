package dev.reftorture.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The class files of a loader, without the JDK's. Names are internal ones, such as {@code java/lang/Object}. */
public record ClassFiles(ClassLoader loader) {
    public static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    /** Its name and its descriptor. */
    public static String signatureOf(Method method) {
        return method.getName()
                + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                        .descriptorString();
    }

    /** Such as {@code AtomicLong.get}. */
    public static String member(String owner, String name) {
        String type = owner.substring(Math.max(owner.lastIndexOf('/'), owner.lastIndexOf('$')) + 1);
        return name.equals("<init>") ? "new " + type : type + "." + name;
    }

    /** The classes whose fields or methods this one uses. */
    public static Stream<String> ownersUsedBy(ClassModel type) {
        return StreamSupport.stream(type.constantPool().spliterator(), false)
                .flatMap(entry -> entry instanceof MemberRefEntry member
                        ? Stream.of(member.owner().asInternalName())
                        : Stream.empty());
    }

    public Optional<ClassModel> find(String name) {
        if (ClassLoader.getPlatformClassLoader().getResource(name + ".class") != null) {
            return Optional.empty();
        }
        try (InputStream stream = loader.getResourceAsStream(name + ".class")) {
            return stream == null
                    ? Optional.empty()
                    : Optional.of(ClassFile.of().parse(stream.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The method as this class or its nearest superclass declares it. */
    public Optional<MethodModel> method(String owner, String name, String descriptor) {
        return find(owner)
                .flatMap(type -> type.methods().stream()
                        .filter(method -> method.methodName().equalsString(name)
                                && method.methodType().equalsString(descriptor))
                        .findFirst()
                        .or(() -> type.superclass()
                                .flatMap(parent -> method(parent.asInternalName(), name, descriptor))));
    }

    /** The class, its supertypes and the classes whose members it uses, and so on, the nearest first. */
    public List<ClassModel> reachableFrom(Class<?> root) {
        List<ClassModel> reached = new ArrayList<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(nameOf(root)));
        Set<String> known = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            find(waiting.removeFirst()).ifPresent(type -> {
                reached.add(type);
                Stream<String> supertypes = Stream.concat(type.superclass().stream(), type.interfaces().stream())
                        .map(ClassEntry::asInternalName);
                Stream.concat(supertypes, ownersUsedBy(type)).filter(known::add).forEach(waiting::add);
            });
        }
        return reached;
    }
}
