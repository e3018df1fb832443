#ifndef COUNT_H
#define COUNT_H

#include <stdatomic.h>
#include <stdbool.h>

void count_up(atomic_long *count);

/* Returns whether that was the last. */
bool count_down(atomic_long *count);

#endif
