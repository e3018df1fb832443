package dev.reftorture.bytecode;

/**
 * A call that was made.
 *
 * @param owner the canonical name of the receiver's class, or the class that the call names if the receiver's has none
 */
public record Call(String owner, String method) {
    /** Such as {@code ByteBuffer.getInt}. */
    String label() {
        return owner.replaceFirst("^([a-z_]\\w*\\.)+", "") + "." + method;
    }
}
