package dev.reftorture.harness.fork;

import java.io.Serializable;
import java.util.function.Consumer;

/** Work for a child JVM. Each result reaches the parent as soon as it is given, so a later crash does not lose it. */
public interface Job<R extends Serializable> extends Serializable {
    void run(Consumer<R> results) throws Exception;

    /** A JVM with a thread stuck in a critical downcall runs no Java, so it cannot end itself when its parent dies. */
    default boolean canStallItsJvm() {
        return false;
    }
}
