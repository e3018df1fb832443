# libori.so is the runtime as it ships, and libori_debug.so is its debug build. libori-default.so and
# one library per control are test builds.

RUNTIME := $(filter-out %/platform.c,$(wildcard $(SOURCES)/ori/*.c))
TEST_KIT := $(SOURCES)/kit/kit.c $(SOURCES)/kit/quarantine.c $(SOURCES)/kit/soak.c
RUNTIME_INPUTS := $(wildcard $(SOURCES)/ori/* $(SOURCES)/kit/*)
CONTROLS := $(basename $(notdir $(wildcard $(SOURCES)/controls/*.h)))

# Several builds can share a process, so each must call its own functions. None may be unloaded,
# because that would run its leak check early.
LINK_RUNTIME = $(CC) $(STRICT) -I$(SOURCES)/ori -shared \
	-fno-semantic-interposition -Wl,-Bsymbolic,-z,nodelete

all: $(LIBRARIES)/libori.so $(LIBRARIES)/libori_debug.so $(LIBRARIES)/libori-default.so \
	$(CONTROLS:%=$(LIBRARIES)/libori-%.so)

$(LIBRARIES)/libori.so: $(RUNTIME_INPUTS) | $(LIBRARIES)
	$(LINK_RUNTIME) $(RUNTIME) $(SOURCES)/ori/platform.c -o $@
	printf '%s\n' "$$($(CC) --version | head -n 1)" '$(PORTABLE_FLAGS)' > $(LIBRARIES)/compiler.txt

$(LIBRARIES)/libori_debug.so: $(RUNTIME_INPUTS) | $(LIBRARIES)
	$(LINK_RUNTIME) -DORI_DEBUG -pthread $(RUNTIME) $(SOURCES)/ori/platform.c -o $@

$(LIBRARIES)/libori-default.so: $(RUNTIME_INPUTS) | $(LIBRARIES)
	$(LINK_RUNTIME) $(RUNTIME) $(TEST_KIT) -o $@

$(LIBRARIES)/libori-%.so: $(SOURCES)/controls/%.h $(RUNTIME_INPUTS) | $(LIBRARIES)
	$(LINK_RUNTIME) -include $< $(RUNTIME) $(TEST_KIT) -o $@
