package dev.reftorture.scenarios;

/** What an owner offers as {@code elem_dec_fn}, or finds in the header. */
public enum Offer {
    A,
    B,
    NONE
}
