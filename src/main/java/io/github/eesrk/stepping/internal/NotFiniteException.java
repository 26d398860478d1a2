package io.github.eesrk.stepping.internal;

import java.io.Serial;
import java.util.Locale;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.LocalizedODEFormats;

/** Hipparchus's own report of a NaN, which callers match on, with a message that does not round the time. */
final class NotFiniteException extends MathIllegalStateException {

    @Serial
    private static final long serialVersionUID = 1L;

    private final int component;
    private final double value;

    NotFiniteException(int component, double value, double time) {
        super(LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION, time);
        this.component = component;
        this.value = value;
    }

    @Override
    public String getMessage(Locale locale) {
        String time = getParts()[0].toString();
        return Double.isNaN(value)
                ? new MathIllegalStateException(getSpecifier(), time).getMessage(locale)
                : "component " + component + " of the state became infinite near time " + time;
    }
}
