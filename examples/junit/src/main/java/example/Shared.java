package example;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A value on the Java heap, which is closed when its last owner lets go. */
public final class Shared<T> {
    private final AtomicInteger owners = new AtomicInteger(1);
    private final T value;
    private final Consumer<T> close;

    public Shared(T value, Consumer<T> close) {
        this.value = value;
        this.close = close;
    }

    public T get() {
        return value;
    }

    public Shared<T> retain() {
        owners.incrementAndGet();
        return this;
    }

    public void release() {
        if (owners.decrementAndGet() == 0) {
            close.accept(value);
        }
    }
}
