package io.github.eesrk.analysis;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** The exceptions for bad input. */
final class Refusals {

    private Refusals() {}

    static MathIllegalArgumentException because(String message) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    static int inRange(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw because(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
