package io.github.eesrk.analysis.internal;

import static io.github.eesrk.internal.Refusals.refusal;

import org.hipparchus.exception.MathIllegalArgumentException;

/** The exceptions for bad input. */
public final class Refusals {

    private Refusals() {}

    public static MathIllegalArgumentException because(String message) {
        return refusal(message);
    }

    public static int inRange(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw because(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
