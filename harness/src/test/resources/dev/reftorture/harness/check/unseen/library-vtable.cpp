/* A prebuilt library's virtual function reads an object whose reference is gone. */
#define FIELDS long id;
#include "counted.h"
#include "listener.h"

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
#ifdef FIXED
    keep(default_listener().released(o->id));
    put(o);
#else
    if (!put(o))
        keep(default_listener().released(o->id));
#endif
}
