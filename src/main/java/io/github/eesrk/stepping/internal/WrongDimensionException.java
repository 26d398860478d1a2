package io.github.eesrk.stepping.internal;

import java.io.Serial;
import java.util.Locale;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Hipparchus's own report of a wrong dimension, which callers match on, with the place and time added. */
final class WrongDimensionException extends MathIllegalArgumentException {

    @Serial
    private static final long serialVersionUID = 1L;

    private final String place;

    WrongDimensionException(int actual, int expected, String place) {
        super(LocalizedCoreFormats.DIMENSIONS_MISMATCH, actual, expected);
        this.place = place;
    }

    @Override
    public String getMessage(Locale locale) {
        return super.getMessage(locale) + place;
    }
}
