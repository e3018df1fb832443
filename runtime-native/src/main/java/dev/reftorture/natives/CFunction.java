package dev.reftorture.natives;

/** A C function of up to five words. Arguments beyond its own are ignored, and one that returns nothing gives 0. */
@FunctionalInterface
public interface CFunction {
    int MAX_ARGUMENTS = 5;

    long call(long first, long second, long third, long fourth, long fifth);

    default long call(long first, long second, long third, long fourth) {
        return call(first, second, third, fourth, 0);
    }

    default long call(long first, long second, long third) {
        return call(first, second, third, 0, 0);
    }

    default long call(long first, long second) {
        return call(first, second, 0, 0, 0);
    }

    default long call(long first) {
        return call(first, 0, 0, 0, 0);
    }
}
