package dev.reftorture.probe;

import dev.reftorture.probe.compile.BuildException;
import java.nio.file.Path;

/** A library that {@code dlopen} has loaded, and that stays loaded. */
record SharedObject(long handle) {
    private static final int LAZY = 1;
    private static final int NOW = 2;
    private static final int GLOBAL = 0x100;

    /** Leaves each function to be looked up when it is first called. */
    static SharedObject open(Path file) {
        return open(file, LAZY);
    }

    /** Fails if anything that the library needs is missing. */
    static SharedObject openWhole(Path file) {
        return open(file, NOW);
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

    /** What to add to an address of the file. A handle points to the loader's {@code link_map}, which starts with it. */
    long bias() {
        return Raw.word(handle);
    }

    /** Searches the library and those that it needs. Returns 0 if none has the symbol. */
    long find(String symbol) {
        return Raw.callLibc("dlsym", handle, Raw.constant(symbol));
    }
}
