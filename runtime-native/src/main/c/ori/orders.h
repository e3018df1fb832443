/* Each memory order of the runtime, named once beside the reason for it. */
#ifndef ORI_ORDERS_H
#define ORI_ORDERS_H

#include <stdatomic.h>

/* The caller already holds a reference, so there is nothing to publish or to learn. */
#define ORDER_INCREMENT memory_order_relaxed

/* Publishes this owner's accesses to whichever thread destroys the object or finds it unique. */
#define ORDER_DECREMENT memory_order_release

/* Takes in what every earlier decrement published, before the destructor and the free. */
#define ORDER_LAST_OWNER memory_order_acquire

/* A caller that hears "unique" goes on to mutate, so it must come after the owners that left. */
#define ORDER_IS_UNIQUE memory_order_acquire

/* elem_dec_fn and elem_count reach the last owner through the decrement that follows them. */
#define ORDER_ELEMENT_INFO memory_order_relaxed

/* Immortality is set before an object is shared, and read-outs promise no ordering. */
#define ORDER_READ_OUT memory_order_relaxed

/* A statistic: only its final value means anything. */
#define ORDER_LIVE_COUNT memory_order_relaxed

#endif
