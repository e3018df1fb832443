all: $(LIBRARIES)/libstep.so $(LIBRARIES)/libadapter.so

$(LIBRARIES)/libstep.so: $(SOURCES)/probe/step.S | $(LIBRARIES)
	$(CC) $(STRICT) -shared -Wl,-z,noexecstack $< -o $@

$(LIBRARIES)/libadapter.so: $(SOURCES)/probe/destroyed.c | $(LIBRARIES)
	$(CC) $(STRICT) -shared $< -o $@
