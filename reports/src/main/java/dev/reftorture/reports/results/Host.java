package dev.reftorture.reports.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A machine that ran cells. */
public record Host(
        String id,
        String arch,
        String cpu,
        @JsonProperty(required = true) boolean emulated,
        int cpus,
        @Nullable String os,
        @Nullable String jdk,
        @Nullable String compiler,
        List<String> compilerFlags)
        implements Serializable {
    public Host {
        compilerFlags = List.copyOf(compilerFlags);
    }

    /** The architecture under one name, however the host spelled it. */
    public String architecture() {
        return architecture(arch);
    }

    public static String architecture(String arch) {
        return switch (arch.toLowerCase(Locale.ROOT)) {
            case "amd64", "x86_64", "x86-64", "x64" -> "x86-64";
            case "aarch64", "arm64" -> "AArch64";
            default -> arch;
        };
    }

    public Host withId(String newId) {
        return new Host(newId, arch, cpu, emulated, cpus, os, jdk, compiler, compilerFlags);
    }

    /** Why stress here need not catch a missing release or acquire. */
    public String whatStressMisses() {
        if (emulated) {
            return "An emulator shows nothing about ordering.";
        }
        return architecture().equals("x86-64")
                ? "Stress on x86 cannot catch a missing release or acquire: the instructions are the same."
                : "Real cores rarely show a missing release or acquire, so stress need not catch one.";
    }
}
