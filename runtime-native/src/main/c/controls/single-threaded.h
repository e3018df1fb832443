/* The single-threaded build. It is right on one thread, and wrong on two. */
#define ORI_SINGLE_THREADED
