/* A decrement that publishes nothing. */
#include "orders.h"

#undef ORDER_DECREMENT
#define ORDER_DECREMENT memory_order_relaxed
