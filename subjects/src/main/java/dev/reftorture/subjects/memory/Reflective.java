package dev.reftorture.subjects.memory;

import java.lang.reflect.InvocationTargetException;

/** A call into a user's class. */
public interface Reflective {
    Object call() throws ReflectiveOperationException;

    /** Throws what the code threw. The explorer stops code by throwing through it, and must get its own error back. */
    static Object unwrapping(Class<?> called, Reflective code) {
        try {
            return code.call();
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof Error error) {
                throw error;
            }
            throw thrown.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(thrown.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot call into " + called.getName(), e);
        }
    }
}
