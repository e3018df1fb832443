/* The prebuilt half of callback-after-release.c: cc -O2 -fPIC -shared -o libcallback.so
 * callback-library.c */
static long describe(const long *id) {
    return *id;
}

long (*const describe_hook)(const long *) = describe;
