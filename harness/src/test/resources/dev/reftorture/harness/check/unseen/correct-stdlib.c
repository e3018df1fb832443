/* Correct code that asserts on sorting, parsing, errno, the environment, clocks and rand. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <time.h>

#define FIELDS                                                                                     \
    int table[5];                                                                                  \
    struct timespec born;
#define SET_UP
#include "counted.h"

static int compare(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void set_up(struct object *o) {
    memcpy(o->table, (int[]){4, 0, 3, 1, 2}, sizeof o->table);
    qsort(o->table, 5, sizeof(int), compare);
    for (int i = 0; i < 5; i++)
        assert(o->table[i] == i);
    assert(clock_gettime(CLOCK_MONOTONIC, &o->born) == 0);
    assert(rand() >= 0);
}

static void parse(void) {
    char *text = strdup("99999999999999999999,-0x1fz"), *position, *end;
    errno = 0;
    assert(strtol(strtok_r(text, ",", &position), NULL, 10) == LONG_MAX && errno == ERANGE);
    errno = 0;
    assert(strtol(strtok_r(NULL, ",", &position), &end, 0) == -31 && errno == 0);
    assert(isalpha((unsigned char)*end) && toupper((unsigned char)*end) == 'Z');
    assert(strstr(position - 3, "z") == end);
    free(text);
}

void torture_release(void *ref) {
    struct object *o = ref;
    struct timespec now;
    parse();
    assert(bsearch(&(int){3}, o->table, 5, sizeof(int), compare) == &o->table[3]);
    assert(!getenv("A_VARIABLE_THAT_NOBODY_SETS"));
    assert(clock_gettime(CLOCK_MONOTONIC, &now) == 0 && now.tv_sec >= o->born.tv_sec);
    put(o);
}
