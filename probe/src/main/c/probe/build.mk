# A witness names an import by its stub at this address. The loader takes another if it is in use.
PROBE_SOURCES := $(SOURCES)/probe/crash.c $(wildcard $(SOURCES)/probe/switch-*.S)

all: $(LIBRARIES)/libprobe.so $(LIBRARIES)/libadapter.so

$(LIBRARIES)/libprobe.so: $(PROBE_SOURCES) $(SOURCES)/probe/probe.h | $(LIBRARIES)
	$(CC) $(STRICT) -shared -Wl,-z,noexecstack,-Bsymbolic,-Ttext-segment=0x3000000000 \
		$(PROBE_SOURCES) -o $@ -pthread -lrt

$(LIBRARIES)/libadapter.so: $(SOURCES)/probe/destroyed.c | $(LIBRARIES)
	$(CC) $(STRICT) -shared $< -o $@
