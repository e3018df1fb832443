package dev.reftorture.subjects.builtin;

import dev.reftorture.scenarios.Subject;
import dev.reftorture.scenarios.UnderTest;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;

/**
 * Copies of the built-in scenarios whose subject is another constant. The JIT compiles each copy for its own variant,
 * so controls can share a warm JVM, where starting one for each takes far longer than catching them.
 */
public final class VariantLoader extends ClassLoader {
    private final Set<String> families = new HashSet<>();

    public VariantLoader(Subject subject) {
        super(VariantLoader.class.getClassLoader());
        try {
            loadClass(UnderTest.Choice.class.getName())
                    .getMethod("set", Subject.class)
                    .invoke(null, subject);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot give the scenarios their subject.", e);
        }
    }

    /** Its package is copied with it, since that holds its runner and its helpers. */
    public synchronized Class<?> copyOf(Class<?> scenario) {
        families.add(scenario.getPackageName() + ".");
        try {
            return loadClass(scenario.getName());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Cannot copy " + scenario.getName(), e);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(UnderTest.class.getName()) && families.stream().noneMatch(name::startsWith)) {
            return super.loadClass(name, resolve);
        }
        Class<?> copied = findLoadedClass(name);
        return copied == null ? findClass(name) : copied;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = file.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
