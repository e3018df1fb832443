package dev.reftorture.probe;

/** Linux's error numbers, which x86-64 and AArch64 share. */
final class Errno {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EBADF = 9;
    static final int EAGAIN = 11;
    static final int EBUSY = 16;
    static final int EINVAL = 22;
    static final int ENOTTY = 25;
    static final int EDEADLK = 35;
    static final int ENOSYS = 38;
    static final int ETIMEDOUT = 110;

    private Errno() {}

    /** What a function of C11's {@code threads.h} returns for it. */
    static long inC11(long error) {
        return error == 0 ? 0 : error == EBUSY ? 1 : error == ETIMEDOUT ? 4 : 2;
    }
}
