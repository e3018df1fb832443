/* The interface between library-vtable.cpp and listener-library.cpp. */
#ifndef LISTENER_H
#define LISTENER_H

struct listener {
    virtual long released(const long &id) const = 0;
};

const listener &default_listener();

#endif
