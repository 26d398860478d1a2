package io.github.eesrk.analysis;

/** How well a number is known. A result has the last, in this order, of the precisions that went into it. */
public enum Precision {
    /** A rational number, with no uncertainty. */
    EXACT,
    /** A root or a long constant, carried to as many as 70 digits. */
    HIGH,
    /** A double, which may have come from a short formula with its own round-off. */
    DOUBLE,
    /** A decimal that was rounded or cut off where its digits end. */
    DECIMAL;

    Precision and(Precision other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
