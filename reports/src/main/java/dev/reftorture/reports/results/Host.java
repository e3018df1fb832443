package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A machine that ran cells. */
public record Host(
        String id,
        String arch,
        String cpu,
        boolean emulated,
        int cpus,
        @Nullable String os,
        @Nullable String jdk,
        @Nullable String compiler,
        List<String> compilerFlags)
        implements Serializable {
    public Host {
        compilerFlags = List.copyOf(compilerFlags);
    }

    public Host withId(String newId) {
        return new Host(newId, arch, cpu, emulated, cpus, os, jdk, compiler, compilerFlags);
    }
}
