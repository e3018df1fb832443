/* The prebuilt half of library-direct.c and library-pointer.c. */
long count_add(long *count, long n) {
    return __atomic_add_fetch(count, n, __ATOMIC_ACQ_REL);
}

long count_add_unshared(long *count, long n) {
    return *count += n;
}

static void stamp(long *when) {
    __atomic_store_n(when, 1, __ATOMIC_RELAXED);
}

void (*find_stamper(void))(long *) {
    return stamp;
}
