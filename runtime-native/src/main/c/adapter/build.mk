# What stress on an adapter needs with no compiler at hand: the harness's side, and a control.
ADAPTER := $(SOURCES)/adapter

all: $(LIBRARIES)/libadapter.so $(LIBRARIES)/libadapter-control.so

$(LIBRARIES)/libadapter.so: $(ADAPTER)/harness.c $(ADAPTER)/reftorture.h | $(LIBRARIES)
	$(CC) $(STRICT) -shared $< -o $@

$(LIBRARIES)/libadapter-control.so: $(ADAPTER)/control.c $(ADAPTER)/reftorture.h | $(LIBRARIES)
	$(CC) $(STRICT) -shared $< -o $@
