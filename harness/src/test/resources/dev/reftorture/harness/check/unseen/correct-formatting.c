/* Correct code that asserts on the results of the printf and scanf families. */
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>

#define FIELDS char *name;
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    int length = asprintf(&o->name, "%s-%03d", "widget", 7);
    assert(length == 10 && strcmp(o->name, "widget-007") == 0);
}

void torture_release(void *ref) {
    struct object *o = ref;
    char line[32], word[8];
    int number;
    double real;
    assert(snprintf(line, sizeof line, "%s %.2f %#x", o->name, 2.5, 255) == 20);
    assert(strcmp(line, "widget-007 2.50 0xff") == 0);
    assert(sscanf(line, "%7[a-z]-%d %lf", word, &number, &real) == 3);
    assert(strcmp(word, "widget") == 0 && number == 7 && real == 2.5);
    assert(snprintf(NULL, 0, "%20s", o->name) == 20);
    if (!drop(o))
        return;
    assert(printf("freed %s at %5.1f\n", o->name, real) == 26);
    free(o->name);
    destroy(o);
}
