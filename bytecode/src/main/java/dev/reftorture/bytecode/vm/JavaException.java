package dev.reftorture.bytecode.vm;

/** An exception of the interpreted code, on its way up through the interpreter's own frames. */
public final class JavaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final long handle;

    public JavaException(long handle) {
        super(null, null, false, false);
        this.handle = handle;
    }
}
