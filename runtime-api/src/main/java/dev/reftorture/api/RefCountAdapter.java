package dev.reftorture.api;

/**
 * What stands between a reference count in Java and the harness: the counterpart of {@code reftorture.h}. Each optional
 * method that a class overrides turns on the scenarios that need it.
 */
public sealed interface RefCountAdapter permits MemoryAdapter, ObjectAdapter {}
