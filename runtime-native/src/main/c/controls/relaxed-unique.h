/* is_unique as Ori documents it. The answer is right, but acting on it races. */
#include "orders.h"

#undef ORDER_IS_UNIQUE
#define ORDER_IS_UNIQUE memory_order_relaxed
