/* Destructors nest up to a limit. What dies below that waits for the outermost to finish. */
#include "cascade.h"
#include "ownership.h"

/* Kept apart from the dead object, whose destructor may still read all of its header. */
typedef struct waiting {
    struct waiting *next;
    ori_remains dead;
} waiting;

static _Thread_local int cascade_depth;
static _Thread_local waiting *latest_waiting;

static void clean_and_free(const ori_remains *dead) {
    dead->visit(dead);
    ori_deallocate(dead->header);
}

static void defer(const ori_remains *dead) {
    waiting *entry = ori_platform_allocate(sizeof *entry, _Alignof(waiting));
    if (entry == NULL) {
        ori_platform_fatal("out of memory", NULL);
        return;
    }
    entry->next = latest_waiting;
    entry->dead = *dead;
    latest_waiting = entry;
}

static void destroy_waiting(void) {
    for (waiting *entry; (entry = latest_waiting) != NULL;) {
        ori_remains dead = entry->dead;
        latest_waiting = entry->next;
        ori_platform_free(entry);
        clean_and_free(&dead);
    }
}

void ori_destroy(const ori_remains *dead) {
    if (dead->visit == NULL) {
        ori_deallocate(dead->header);
        return;
    }
    int depth = cascade_depth;
    if (must_wait(depth)) {
        defer(dead);
        return;
    }
    cascade_depth = depth + 1;
    clean_and_free(dead);
    if (depth == 0) {
        destroy_waiting();
    }
    cascade_depth = depth;
}
