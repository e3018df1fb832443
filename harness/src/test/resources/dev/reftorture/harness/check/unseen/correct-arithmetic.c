/* Correct code that asserts on long double, vector and libm arithmetic, and on its formatting. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

typedef float floats __attribute__((vector_size(16)));
#define FIELDS                                                                                     \
    long double precise;                                                                           \
    floats lanes;                                                                                  \
    double two;
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    o->precise = strtold("1.25", NULL);
    o->two = strtod("2e0", NULL);
    o->lanes = (floats){1, 2, 3, 4} * (float)o->two;
}

void torture_release(void *ref) {
    struct object *o = ref;
    char line[32];
    floats squares = o->lanes * o->lanes;
    assert(squares[0] + squares[1] + squares[2] + squares[3] == 120);
    assert(o->precise + LDBL_EPSILON > o->precise);
    assert(sqrtl(o->precise * o->precise) == 1.25L && fmodl(o->precise, 1) == 0.25L);
    assert(pow(o->two, 10) == 1024 && fabs(exp(log(o->two)) - 2) < 1e-12);
    assert(snprintf(line, sizeof line, "%.3Lf %.4f", o->precise, sqrt(o->two)) == 12);
    assert(strcmp(line, "1.250 1.4142") == 0);
    put(o);
}
