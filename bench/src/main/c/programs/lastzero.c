/* N threads each set a cell to one more than its neighbour, while another looks for the last zero.
 */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int cells[N + 1];

static void *work(void *argument) {
    long mine = (long)argument;
    if (mine == 0) {
        int at = N;
        while (atomic_load_explicit(&cells[at], memory_order_acquire) != 0) {
            at--;
        }
    } else {
        int neighbour = atomic_load_explicit(&cells[mine - 1], memory_order_acquire);
        atomic_store_explicit(&cells[mine], neighbour + 1, memory_order_release);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[N + 1];
    for (long index = 0; index < N + 1; index++) {
        pthread_create(&threads[index], NULL, work, (void *)index);
    }
    for (int index = 0; index < N + 1; index++) {
        pthread_join(threads[index], NULL);
    }
}
