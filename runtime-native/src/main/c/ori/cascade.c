/* Destructors nest up to a limit. What dies below that waits for the outermost to finish. */
#include "cascade.h"
#include "ownership.h"

enum { NESTING_LIMIT = 16 };

/* Kept apart from the dead object, whose destructor may still read all of its header. */
typedef struct waiting {
    struct waiting *next;
    ori_remains dead;
} waiting;

typedef struct {
    int depth;
    waiting *latest;
} cascade;

/* Points into the frame of this thread's outermost release. */
static _Thread_local cascade *current_cascade;

static void clean_and_free(cascade *running, const ori_remains *dead) {
    running->depth++;
    dead->visit(dead);
    running->depth--;
    ori_deallocate(dead->header);
}

static void defer(cascade *running, const ori_remains *dead) {
    waiting *entry = ori_platform_allocate(sizeof *entry, _Alignof(waiting));
    if (entry == NULL) {
        ori_platform_fatal("out of memory", NULL);
        return;
    }
    entry->next = running->latest;
    entry->dead = *dead;
    running->latest = entry;
}

static void start_cascade(const ori_remains *first) {
    cascade running = {0};
    current_cascade = &running;
    clean_and_free(&running, first);
    while (running.latest != NULL) {
        waiting *entry = running.latest;
        running.latest = entry->next;
        clean_and_free(&running, &entry->dead);
        ori_platform_free(entry);
    }
    current_cascade = NULL;
}

void ori_destroy(const ori_remains *dead) {
    if (dead->visit == NULL) {
        ori_deallocate(dead->header);
        return;
    }
    cascade *running = current_cascade;
    if (running == NULL) {
        start_cascade(dead);
    } else if (running->depth < NESTING_LIMIT) {
        clean_and_free(running, dead);
    } else {
        defer(running, dead);
    }
}
