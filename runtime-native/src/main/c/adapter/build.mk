# The control of stress on an adapter, which must run with no compiler at hand.

ADAPTER := $(SOURCES)/adapter

all: $(LIBRARIES)/libadapter-control.so

$(LIBRARIES)/libadapter-control.so: $(ADAPTER)/control.c $(ADAPTER)/reftorture.h | $(LIBRARIES)
	$(CC) $(STRICT) -shared $< -o $@
