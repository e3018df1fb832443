package dev.reftorture.bytecode.vm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Loads classes from the files of a class loader, and of the JDK that this runs on. */
public final class Classes {
    /** A class, field or method that the class path lacks. It becomes the error of this name in the code that asked. */
    static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1;
        final String error;

        Missing(String error, String what) {
            super(what, null, false, false);
            this.error = "java/lang/" + error;
        }
    }

    /** Many machines in one process read the same few hundred of these. */
    private static final Map<String, Optional<ClassModel>> JDK = new HashMap<>();

    public final ClassLoader loader;
    private final Map<String, JavaClass> loaded = new HashMap<>();

    Classes(ClassLoader loader) {
        this.loader = loader;
        for (TypeKind kind : TypeKind.values()) {
            if (kind != TypeKind.REFERENCE) {
                JavaClass primitive = new JavaClass(
                        kind.upperBound().displayName(),
                        Modifier.PUBLIC | Modifier.FINAL | Modifier.ABSTRACT,
                        true,
                        null,
                        List.of());
                primitive.kind = kind;
                loaded.put(primitive.name, primitive);
            }
        }
    }

    public JavaClass get(String name) {
        return find(name).orElseThrow(() -> new Missing("NoClassDefFoundError", name));
    }

    public JavaClass get(ClassDesc type) {
        String descriptor = type.descriptorString();
        return get(
                type.isPrimitive()
                        ? type.displayName()
                        : type.isArray() ? descriptor : descriptor.substring(1, descriptor.length() - 1));
    }

    public Optional<JavaClass> find(String name) {
        JavaClass known = loaded.get(name);
        if (known != null) {
            return Optional.of(known);
        } else if (name.startsWith("[")) {
            JavaClass component = get(ClassDesc.ofDescriptor(name).componentType());
            JavaClass array =
                    define(name, component.isJdk, List.of(get("java/lang/Cloneable"), get("java/io/Serializable")));
            array.component = component;
            return Optional.of(array);
        }
        Optional<ClassModel> own = JDK.computeIfAbsent(name, _ -> read(ClassLoader.getPlatformClassLoader(), name));
        return own.or(() -> read(loader, name)).map(model -> load(model, own.isPresent()));
    }

    public JavaClass arrayOf(JavaClass component) {
        return get("[" + descriptorOf(component));
    }

    public static String descriptorOf(JavaClass type) {
        return type.kind != TypeKind.REFERENCE
                ? type.kind.upperBound().descriptorString()
                : type.component != null ? type.name : "L" + type.name + ";";
    }

    /** A class with no file, to which the caller adds fields and methods. */
    public JavaClass define(String name, boolean isJdk, List<JavaClass> interfaces) {
        JavaClass type =
                new JavaClass(name, Modifier.PUBLIC | Modifier.FINAL, isJdk, get("java/lang/Object"), interfaces);
        type.ready = true;
        loaded.put(name, type);
        return type;
    }

    /** The one class of this prefix that implements the interface. */
    public JavaClass implement(String prefix, JavaClass offered, Function<JavaMethod, Intrinsic> bodies) {
        return implement(prefix, offered, method -> Modifier.isAbstract(method.flags), bodies);
    }

    public JavaClass implement(
            String prefix, JavaClass offered, Predicate<JavaMethod> which, Function<JavaMethod, Intrinsic> bodies) {
        JavaClass known = loaded.get(prefix + offered.name);
        if (known != null) {
            return known;
        }
        JavaClass made = define(prefix + offered.name, offered.isJdk, List.of(offered));
        offered.supertypes()
                .flatMap(JavaClass::declaredMethods)
                .filter(which)
                .forEach(method -> made.addMethod(method.name, method.descriptor, bodies.apply(method)));
        return made;
    }

    public JavaField field(String owner, String name) {
        return get(owner).field(name).orElseThrow(() -> new Missing("NoSuchFieldError", owner + "." + name));
    }

    /** Takes a name and a descriptor. A method of a handle takes whichever descriptor its caller has. */
    public JavaMethod method(String owner, String signature) {
        JavaClass type = get(owner);
        return type.method(signature).orElseGet(() -> {
            String name = signature.substring(0, signature.indexOf('('));
            if (!type.packageName().equals("java/lang/invoke")
                    || type.declaredMethods()
                            .noneMatch(method -> method.name.equals(name) && Modifier.isNative(method.flags))) {
                throw new Missing("NoSuchMethodError", owner + "." + signature);
            }
            JavaMethod polymorphic = new JavaMethod(
                    type, name, signature.substring(name.length()), Modifier.PUBLIC | Modifier.NATIVE, null);
            type.methods.put(signature, polymorphic);
            return polymorphic;
        });
    }

    static String sourceFileOf(JavaClass type) {
        return Optional.ofNullable(type.model)
                .flatMap(model -> model.findAttribute(Attributes.sourceFile()))
                .map(attribute -> attribute.sourceFile().stringValue())
                .orElseGet(type::simpleName);
    }

    private JavaClass load(ClassModel model, boolean isJdk) {
        JavaClass type = new JavaClass(
                model.thisClass().asInternalName(),
                model.flags().flagsMask(),
                isJdk,
                model.superclass().map(parent -> get(parent.asInternalName())).orElse(null),
                model.interfaces().stream()
                        .map(entry -> get(entry.asInternalName()))
                        .toList());
        type.model = model;
        for (FieldModel field : model.fields()) {
            type.addField(
                    field.fieldName().stringValue(),
                    field.fieldType().stringValue(),
                    field.flags().flagsMask());
        }
        if (type.name.equals(Parking.THREAD)) {
            Parking.addFields(type);
        }
        for (MethodModel method : model.methods()) {
            String name = method.methodName().stringValue();
            String descriptor = method.methodType().stringValue();
            type.methods.put(
                    name + descriptor,
                    new JavaMethod(type, name, descriptor, method.flags().flagsMask(), method));
        }
        loaded.put(type.name, type);
        return type;
    }

    private static Optional<ClassModel> read(ClassLoader from, String name) {
        try (InputStream stream = from.getResourceAsStream(name + ".class")) {
            return stream == null
                    ? Optional.empty()
                    : Optional.of(ClassFile.of().parse(stream.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
