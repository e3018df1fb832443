package dev.reftorture.bytecode.vm;

import java.lang.classfile.ClassModel;
import java.lang.classfile.TypeKind;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loaded class, array type or primitive type. */
public final class JavaClass {
    /** In internal form, such as {@code java/lang/String}, {@code [I} or {@code int}. */
    public final String name;

    public final int flags;
    public final boolean isJdk;
    public final @Nullable JavaClass parent;
    public final List<JavaClass> interfaces;

    /** How a value of this type is held. */
    public TypeKind kind = TypeKind.REFERENCE;

    public @Nullable JavaClass component;
    public @Nullable ClassModel model;

    /** By word, with the inherited ones first. */
    final List<JavaField> instanceFields = new ArrayList<>();

    final List<JavaField> staticFields = new ArrayList<>();
    final Map<String, JavaMethod> methods = new LinkedHashMap<>();
    final long seed;
    boolean hasFinalFields;

    /** Whether it is initialised, or being so, before any run. */
    boolean ready;

    @Nullable
    HeapObject statics;

    @Nullable
    HeapObject mirror;

    private final Set<JavaClass> supertypes = new LinkedHashSet<>();
    private final Map<JavaMethod, JavaMethod> selected = new HashMap<>();
    private final Map<String, JavaMethod> resolved = new HashMap<>();

    JavaClass(String name, int flags, boolean isJdk, @Nullable JavaClass parent, List<JavaClass> interfaces) {
        this.name = name;
        this.flags = flags;
        this.isJdk = isJdk;
        this.parent = parent;
        this.interfaces = interfaces;
        seed = Heap.seedOf(name);
        supertypes.add(this);
        if (parent != null) {
            instanceFields.addAll(parent.instanceFields);
            supertypes.addAll(parent.supertypes);
        }
        interfaces.forEach(type -> supertypes.addAll(type.supertypes));
    }

    public JavaField addField(String fieldName, String descriptor, int fieldFlags) {
        List<JavaField> fields = Modifier.isStatic(fieldFlags) ? staticFields : instanceFields;
        JavaField field = new JavaField(
                this, fieldName, descriptor, fieldFlags, HeapObject.HEADER + (long) Long.BYTES * fields.size());
        fields.add(field);
        hasFinalFields |= (field.isFinal() && !field.isStatic());
        return field;
    }

    public void addMethod(String methodName, String descriptor, Intrinsic body) {
        resolved.clear();
        methods.put(
                methodName + descriptor,
                new JavaMethod(this, methodName, descriptor, Modifier.PUBLIC, null).runningAs(body));
    }

    public boolean isSubtypeOf(JavaClass other) {
        return (component != null && other.component != null)
                ? component.isSubtypeOf(other.component)
                : supertypes.contains(other);
    }

    public boolean isInterface() {
        return Modifier.isInterface(flags);
    }

    /** Without its package, and without the classes around it. */
    public String simpleName() {
        if (component != null) {
            return component.simpleName() + "[]";
        }
        String own = name.substring(name.lastIndexOf('/') + 1);
        return own.replaceFirst("^.*\\$\\d*(?=\\p{L}[^$]*$)", "");
    }

    public String packageName() {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    public Stream<JavaField> declaredFields() {
        return Stream.concat(staticFields.stream(), instanceFields.stream())
                .filter(field -> field.owner().equals(this));
    }

    public Stream<JavaMethod> declaredMethods() {
        return methods.values().stream();
    }

    /** This type, then its superclasses and interfaces. */
    public Stream<JavaClass> supertypes() {
        return Stream.concat(
                        supertypes.stream().filter(type -> !type.isInterface() || type.equals(this)),
                        supertypes.stream())
                .distinct();
    }

    public Optional<JavaField> field(String fieldName) {
        return declaredFields()
                .filter(field -> field.name().equals(fieldName))
                .findFirst()
                .or(() -> Stream.concat(interfaces.stream(), Stream.ofNullable(parent))
                        .flatMap(type -> type.field(fieldName).stream())
                        .findFirst());
    }

    /** Takes a name and a descriptor, such as {@code length()I}. */
    public Optional<JavaMethod> method(String signature) {
        return Optional.ofNullable(resolved.computeIfAbsent(
                signature,
                _ -> supertypes()
                        .map(type -> type.methods.get(signature))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)));
    }

    /** What a virtual call of the method runs on an instance of this class. */
    public JavaMethod select(JavaMethod called) {
        return Modifier.isPrivate(called.flags) ? called : selected.computeIfAbsent(called, this::override);
    }

    private JavaMethod override(JavaMethod called) {
        List<JavaMethod> all = supertypes()
                .map(type -> type.methods.get(called.name + called.descriptor))
                .filter(method -> method != null && (method.flags & (Modifier.PRIVATE | Modifier.STATIC)) == 0)
                .toList();
        Stream<JavaMethod> ofClasses = all.stream()
                .filter(method -> !method.owner.isInterface())
                .filter(method -> called.isVisibleTo(method)
                        || all.stream()
                                .anyMatch(between -> called.isVisibleTo(between) && between.isVisibleTo(method)));
        Stream<JavaMethod> defaults = all.stream()
                .filter(method -> !Modifier.isAbstract(method.flags))
                .filter(method -> all.stream()
                        .noneMatch(other -> !other.equals(method) && other.owner.isSubtypeOf(method.owner)));
        return Stream.concat(ofClasses, defaults).findFirst().orElse(called);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The same in every process, so that the order of a map's keys is too. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
