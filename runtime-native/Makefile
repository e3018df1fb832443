# Maven calls this.
include ../scripts/native.mk

# These are the probe module's. A checkout that was built before that had them here, where they would hide the right ones.
.PHONY: strays
all: strays
strays:
	rm -rf $(addprefix $(TARGET)/classes/dev/reftorture/,lib/libprobe.so lib/libadapter.so c/probe c/emulated c/adapter/harness.c)
