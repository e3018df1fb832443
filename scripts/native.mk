# The C of a module, whose Makefile includes this. Each folder of src/main/c that is built ahead of
# time has a build.mk.

TARGET ?= target
SOURCES := src/main/c
LIBRARIES := $(TARGET)/classes/dev/reftorture/lib
PORTABLE_FLAGS := -std=c11 -O2 -g -Wall -Wextra -Werror -fPIC
STRICT := $(PORTABLE_FLAGS) -ffile-prefix-map="$(CURDIR)"=.

.PHONY: all
all:

include $(wildcard $(SOURCES)/*/build.mk)

$(LIBRARIES):
	mkdir -p $@
