# Maven calls this.
include ../scripts/native.mk
