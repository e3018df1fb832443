/* The last owner takes nothing in: a relaxed fence is no fence. */
#include "orders.h"

#undef ORDER_LAST_OWNER
#define ORDER_LAST_OWNER memory_order_relaxed
