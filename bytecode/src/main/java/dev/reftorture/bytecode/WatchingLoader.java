package dev.reftorture.bytecode;

import dev.reftorture.api.Memory;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Loads a user's classes afresh, with calls of {@link Watch} before each step that the explorer could miss. */
public final class WatchingLoader extends ClassLoader {
    private static final Set<Class<?>> STATELESS = Set.of(Object.class, Record.class, Enum.class);

    private final ClassFiles files;
    private final ClassFile format;
    private final Map<String, Boolean> declared = new HashMap<>();

    public WatchingLoader(ClassLoader parent) {
        super(parent);
        files = new ClassFiles(parent);
        // A library may name optional classes that are absent, in code that never runs.
        format = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(ClassHierarchyResolver.ofResourceParsing(parent)
                .orElse(_ -> ClassHierarchyResolver.ClassHierarchyInfo.ofClass(ConstantDescs.CD_Object))
                .cached()));
    }

    /** Whether a call on an instance of one of this loader's classes stays in watched code. */
    boolean watches(Class<?> type, String name, String descriptor) {
        Class<?> base = type;
        while (equals(base.getClassLoader())) {
            base = base.getSuperclass();
        }
        String owner = ClassFiles.nameOf(type);
        return STATELESS.contains(base)
                || declared.computeIfAbsent(
                        owner + "." + name + descriptor,
                        _ -> files.method(owner, name, descriptor).isPresent());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            boolean shared = name.startsWith(Memory.class.getPackageName() + ".") || name.equals(Watch.class.getName());
            Optional<ClassModel> model = shared ? Optional.empty() : files.find(name.replace('.', '/'));
            if (model.isEmpty()) {
                return super.loadClass(name, resolve);
            }
            String owner = model.get().thisClass().asInternalName();
            byte[] bytes = format.transformClass(model.get(), (builder, element) -> rewrite(owner, builder, element));
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    private void rewrite(String owner, ClassBuilder builder, ClassElement element) {
        if (!(element instanceof MethodModel method)) {
            builder.with(element);
        } else if (method.flags().has(AccessFlag.NATIVE)) {
            String what = "the native method "
                    + ClassFiles.member(owner, method.methodName().stringValue());
            builder.withMethodBody(
                    method.methodName(),
                    method.methodType(),
                    method.flags().flagsMask() & ~ClassFile.ACC_NATIVE,
                    code -> Hooks.refuse(code, what));
        } else {
            builder.transformMethod(method, MethodTransform.transformingCode(new Hooks(files, owner, method)));
        }
    }
}
