package dev.reftorture.probe.host;

import dev.reftorture.probe.compile.BuildException;
import java.nio.file.Path;

/** A library that {@code dlopen} has loaded, and that stays loaded. */
public record SharedObject(long handle) {
    private static final int LAZY = 1;
    private static final int NOW = 2;
    private static final int GLOBAL = 0x100;

    /** Leaves each function to be looked up when it is first called. */
    public static SharedObject open(Path file) {
        return open(file, LAZY);
    }

    /** Lets libraries that are loaded later use this one's symbols. */
    static SharedObject openForAll(Path file) {
        return open(file, NOW | GLOBAL);
    }

    private static SharedObject open(Path file, int mode) {
        long handle = Raw.callLibc("dlopen", Raw.constant(file.toAbsolutePath().toString()), mode);
        if (handle == 0) {
            long reason = Raw.callLibc("dlerror");
            throw new BuildException("Cannot load the code: "
                    + (reason == 0 ? file : Raw.string(reason).replace(file + ": ", "")));
        }
        return new SharedObject(handle);
    }

    /** Searches the library and those that it needs. Returns 0 if none has the symbol. */
    public long find(String symbol) {
        return Raw.callLibc("dlsym", handle, Raw.constant(symbol));
    }
}
