/* What ref.c finds, with no adapter: nothing orders one owner's read before the other's free. */
#include <assert.h>
#include <jansson.h>
#include <pthread.h>

static void *owner(void *string) {
    assert(json_string_value(string)[0] == 't');
    json_decref(string);
    return NULL;
}

int main(void) {
    json_t *string = json_string("text");
    pthread_t thread;
    pthread_create(&thread, NULL, owner, json_incref(string));
    owner(string);
    pthread_join(thread, NULL);
}
