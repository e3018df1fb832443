package dev.reftorture.subjects.jvm;

import dev.reftorture.api.ObjectAdapter;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a Lincheck specification starts from. In code that the model checker watches, every identity hash is
 * 0, and it does not watch a specification's constructor. So the object is made later, in {@link #setUp}: a table that
 * is keyed by identity would otherwise lose it.
 */
public final class Fixture {
    private static final ClassValue<Supplier<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Supplier<?> computeValue(Class<?> type) {
            return constructorOf(type);
        }
    };

    private final RandomCalls calls;
    private final boolean asksUnique;
    private final @Nullable Supplier<?> watchedConstructor;

    /** Lincheck finds the classes to watch from here. Null if its constructor threw. */
    private @Nullable Object adapter;

    private @Nullable Throwable thrown;

    /** Watching the adapter's constructor too is slower, and is for one that fills such a table. */
    public Fixture(AdapterClass type, RandomCalls calls, boolean asksUnique, boolean constructsInSetUp) {
        this.calls = calls;
        this.asksUnique = asksUnique;
        watchedConstructor = constructsInSetUp ? CONSTRUCTORS.get(type.type()) : null;
        try {
            adapter = type.instantiate();
        } catch (RuntimeException | AssertionError | LinkageError e) {
            // Lincheck reports only what a call throws.
            thrown = e;
        }
    }

    Owners<?> setUp() throws Throwable {
        if (thrown != null) {
            throw thrown;
        }
        Object code = watchedConstructor == null ? adapter : watchedConstructor.get();
        return new Owners<>((ObjectAdapter<?>) Objects.requireNonNull(code), asksUnique, calls);
    }

    /** The same as {@code Type::new}. Lincheck does not watch a constructor that reflection calls. */
    private static Supplier<?> constructorOf(Class<?> type) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
            return (Supplier<?>) LambdaMetafactory.metafactory(
                            lookup,
                            "get",
                            MethodType.methodType(Supplier.class),
                            MethodType.methodType(Object.class),
                            lookup.findConstructor(type, MethodType.methodType(void.class)),
                            MethodType.methodType(type))
                    .getTarget()
                    .invoke();
        } catch (Throwable inAnotherModule) {
            return () -> new AdapterClass(type).instantiate();
        }
    }
}
