package dev.reftorture.bytecode;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the classes of a {@link WatchingLoader} call. The explorer runs each actor alone, which is exact only while no
 * actor changes Java state that another could read. So a phase may write to the objects that it made, and to no others.
 * Reads are free: with no write, every order of the threads reads the same.
 */
public final class Watch {
    private static final Set<Object> OWN = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The thread that runs the explorer, which is the one that first calls {@link #suspend}. */
    private static final Thread EXPLORING = Thread.currentThread();

    private static @Nullable Consumer<String> listener;

    /** Found outside any phase, and spoils all that follow. */
    private static volatile @Nullable String lasting;

    private Watch() {}

    /** Lets the code do anything, as its constructor may. */
    public static void suspend() {
        listener = null;
    }

    /** Starts a phase. The listener gets a noun phrase before each step that is out of sight, and should throw. */
    public static void begin(Consumer<String> unseen) {
        OWN.clear();
        listener = unseen;
        String known = lasting;
        if (known != null) {
            unseen.accept(known);
        }
    }

    public static void made(Object object) {
        if (isWatching()) {
            OWN.add(object);
        }
    }

    /** The result of a call of {@code iterator}. One of the user's classes has reported its own making. */
    public static void iterates(@Nullable Object result) {
        if (result instanceof Iterator && result.getClass().getClassLoader() == null) {
            made(result);
        }
    }

    public static void writes(@Nullable Object target, String what) {
        if (isWatching() && target != null && !OWN.contains(target)) {
            unseen(what);
        }
    }

    public static void calls(@Nullable Object receiver, String name, String descriptor) {
        if (!isWatching() || receiver == null) {
            return;
        }
        Class<?> type = receiver.getClass();
        boolean inSight = type.getClassLoader() instanceof WatchingLoader loader
                ? loader.watches(type, name, descriptor)
                // The harness's own objects, such as the memory, come from the class path.
                : Watch.class.getClassLoader().equals(type.getClassLoader());
        String owner = ClassFiles.nameOf(type);
        if (!inSight
                && !JdkCalls.isHarmlessOn(receiver, OWN.contains(receiver), name)
                && !JdkCalls.isHarmless(owner, name, descriptor)) {
            unseen(ClassFiles.member(owner, name));
        }
    }

    /** A method reference to the JDK is called with no code of the user's in between, so its making has to count. */
    public static void refersTo(String what) {
        if (isWatching() && !isInitialisingAClass()) {
            unseen(what);
        } else {
            lasting = what;
        }
    }

    public static void unseen(String what) {
        Consumer<String> current = listener;
        if (isWatching() && current != null && !isInitialisingAClass()) {
            current.accept(what);
        }
    }

    private static boolean isWatching() {
        if (!Thread.currentThread().equals(EXPLORING)) {
            lasting = "a thread that the code started";
            return false;
        }
        return listener != null;
    }

    private static boolean isInitialisingAClass() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }
}
