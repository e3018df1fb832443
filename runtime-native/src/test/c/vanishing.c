/* Each owner here leaves second to last, under a header that frees the object at that moment. */
#include "ori.h"

#include <stddef.h>

static void *shared_object(void) {
    void *object = ori_rc_alloc(8, 8);
    ori_rc_inc(object);
    return object;
}

int main(void) {
    ori_rc_dec(shared_object(), NULL);
    ori_buffer_rc_dec(shared_object(), 1, 1, 8, NULL);
    ori_set_buffer_rc_dec(shared_object(), 0, 8, NULL);
    ori_map_buffer_rc_dec(shared_object(), 0, (ori_entry_sizes){8, 8}, NULL, NULL);
    return 0;
}
