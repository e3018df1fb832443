package dev.reftorture.bytecode;

import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.InvokeDynamicEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.MethodHandleEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the calls that leave the heap although their names do not show it: native methods and method references. */
final class IndirectCalls {
    /** A method of a class, or of a method reference's interface, and what calling it does. */
    private record Exit(String type, String method, String use) {}

    private final ClassFiles files;
    private final Map<String, ClassModel> classes = new HashMap<>();
    private final List<Exit> exits = new ArrayList<>();

    IndirectCalls(Class<?> root, Collection<Call> calls) {
        files = new ClassFiles(root.getClassLoader());
        // A class that was loaded by name is not reachable from the root.
        List<ClassModel> known = Stream.concat(
                        files.reachableFrom(root).stream(),
                        calls.stream().map(Call::owner).distinct().flatMap(this::hierarchyOf))
                .filter(type -> classes.putIfAbsent(canonical(type.thisClass().asInternalName()), type) == null)
                .toList();
        known.forEach(this::addNativeMethods);
        known.forEach(this::addMethodReferences);
    }

    Optional<String> behind(Call call) {
        String owner = canonical(call.owner());
        return exits.stream()
                .filter(exit -> exit.method.equals(call.method()))
                .filter(exit -> isSubtype(owner, exit.type) || isSubtype(exit.type, owner))
                .map(Exit::use)
                .findFirst();
    }

    private void addNativeMethods(ClassModel type) {
        type.methods().stream()
                .filter(method -> method.flags().has(AccessFlag.NATIVE))
                .map(method -> new Call(
                        canonical(type.thisClass().asInternalName()),
                        method.methodName().stringValue()))
                .forEach(call -> exits.add(
                        new Exit(call.owner(), call.method(), "the code calls the native method " + call.label())));
    }

    private void addMethodReferences(ClassModel type) {
        for (PoolEntry entry : type.constantPool()) {
            if (entry instanceof InvokeDynamicEntry site) {
                for (PoolEntry argument : site.bootstrap().arguments()) {
                    if (argument instanceof MethodHandleEntry handle) {
                        addMethodReference(site, handle.reference());
                    }
                }
            }
        }
    }

    private void addMethodReference(InvokeDynamicEntry site, MemberRefEntry member) {
        Call target = new Call(
                canonical(member.owner().asInternalName()), member.name().stringValue());
        if (OffHeap.mayTouch(target) || behind(target).isPresent()) {
            String face = site.typeSymbol().returnType().descriptorString().replaceAll("^L|;$", "");
            exits.add(new Exit(
                    canonical(face), site.name().stringValue(), "the code calls a reference to " + target.label()));
        }
    }

    private boolean isSubtype(String type, String other) {
        ClassModel model = classes.get(type);
        return type.equals(other)
                || (model != null && supertypesOf(model).anyMatch(parent -> isSubtype(canonical(parent), other)));
    }

    /** A canonical name does not say which of its dots are those of nested classes. */
    private Stream<ClassModel> hierarchyOf(String owner) {
        return Stream.iterate(owner.replace('.', '/'), name -> name.replaceFirst("/([^/]*)$", "\\$$1"))
                .limit(owner.chars().filter(letter -> letter == '.').count() + 1)
                .flatMap(name -> files.find(name).stream())
                .limit(1)
                .flatMap(this::withSupertypes);
    }

    private Stream<ClassModel> withSupertypes(ClassModel type) {
        return Stream.concat(
                Stream.of(type),
                supertypesOf(type).flatMap(name -> files.find(name).stream()).flatMap(this::withSupertypes));
    }

    private static Stream<String> supertypesOf(ClassModel type) {
        return Stream.concat(type.superclass().stream(), type.interfaces().stream())
                .map(ClassEntry::asInternalName);
    }

    private static String canonical(String internalName) {
        return internalName.replace('/', '.').replace('$', '.');
    }
}
