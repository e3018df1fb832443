package dev.reftorture.soak.ir;

/**
 * A place in a program.
 *
 * @param block empty for the function's signature
 * @param index of the instruction; the body's size for the exit, and {@link #HEAD} for the label or the signature
 */
public record Place(String function, String block, int index) {
    public static final int HEAD = -1;

    public static Place signatureOf(String function) {
        return new Place(function, "", HEAD);
    }
}
