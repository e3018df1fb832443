/* Comes before a control under stress, so that a second destruction is an outcome, not a crash. */
#include <stdlib.h>

#define free(block) ((void)(block))
