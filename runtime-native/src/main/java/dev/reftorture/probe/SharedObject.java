package dev.reftorture.probe;

import dev.reftorture.probe.compile.BuildException;
import java.nio.file.Path;

/** A library that {@code dlopen} has loaded, and that stays loaded. */
record SharedObject(long handle) {
    private static final int LAZY = 1;

    static SharedObject open(Path file) {
        long handle = Raw.callLibc("dlopen", Raw.constant(file.toAbsolutePath().toString()), LAZY);
        if (handle == 0) {
            long reason = Raw.callLibc("dlerror");
            throw new BuildException("Cannot load the code: "
                    + (reason == 0 ? file : Raw.string(reason).replace(file + ": ", "")));
        }
        return new SharedObject(handle);
    }

    /** What to add to an address of the file. A handle points to the loader's {@code link_map}, which starts with it. */
    long bias() {
        return Raw.word(handle);
    }

    /** Searches the library and those that it needs. Returns 0 if none has the symbol. */
    long find(String symbol) {
        return Raw.callLibc("dlsym", handle, Raw.constant(symbol));
    }
}
