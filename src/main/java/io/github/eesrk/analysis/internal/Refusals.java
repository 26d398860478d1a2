package io.github.eesrk.analysis.internal;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** The exceptions for bad input. */
public final class Refusals {

    private Refusals() {}

    public static MathIllegalArgumentException because(String message) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    public static int inRange(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw because(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
